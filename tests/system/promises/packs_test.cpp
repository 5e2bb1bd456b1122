// A user's program that names everything public in the packs. It must build and pass with every later release.
#include <SQLiteCpp/Database.h>
#include <gtest/gtest.h>

#include <bootstrap/bootstrap.hpp>
#include <bootstrap/packs/httplib.hpp>
#include <bootstrap/packs/spdlog.hpp>
#include <bootstrap/packs/sqlite.hpp>

#include "signature.hpp"

namespace {

using namespace bootstrap::packs;
using bootstrap::Registry;
using std::string;

static_assert(is<void(Registry&)>(&add_httplib) && is<void(Registry&)>(&add_spdlog) &&
              is<void(Registry&)>(&add_sqlite));

static_assert(
    std::array{HttpMethod::get, HttpMethod::post, HttpMethod::put, HttpMethod::patch, HttpMethod::remove}.size() == 5);
static_assert(std::has_virtual_destructor_v<HttpHandler>);
static_assert(has<HttpHandler, void(const httplib::Request&, httplib::Response&)>(&HttpHandler::handle));
static_assert(std::is_default_constructible_v<HttpServer> && std::is_nothrow_destructible_v<HttpServer>);
static_assert(has<HttpServer, void()>(&HttpServer::start) && has<HttpServer, void()>(&HttpServer::stop));
static_assert(has<HttpServer, std::uint16_t() const>(&HttpServer::port));
static_assert(has<HttpServer, string() const>(&HttpServer::url));
static_assert(has<HttpAnswer, int>(&HttpAnswer::status) && has<HttpAnswer, string>(&HttpAnswer::body));
static_assert(std::is_constructible_v<HttpClient, std::uint16_t> &&
              std::is_constructible_v<HttpClient, string, std::uint16_t>);
static_assert(has<HttpClient, void(std::chrono::milliseconds)>(&HttpClient::set_timeout));
static_assert(has<HttpClient, void(string)>(&HttpClient::set_content_type));
static_assert(has<HttpClient, HttpAnswer(HttpMethod, const string&, const string&) const>(&HttpClient::send));

static_assert(std::is_constructible_v<SqliteDatabase, string> && std::is_constructible_v<SqliteDatabase, string, bool>);
static_assert(std::is_nothrow_destructible_v<SqliteDatabase>);
static_assert(has<SqliteDatabase, void(const string&)>(&SqliteDatabase::execute));
static_assert(has<SqliteDatabase, void(const string&)>(&SqliteDatabase::execute_file));

TEST(Packs, GiveTheirObjectsToTheProgram) {
  Registry registry;
  add_httplib(registry);
  add_spdlog(registry);
  add_sqlite(registry);
  const bootstrap::Context app = bootstrap::Context{registry}.load(bootstrap::parse(R"(
      configure spdlog::Logger log construct quiet end
      configure sqlite::Database db construct :memory: with busy_timeout 1s end
      configure http::Server server
        call route GET /health configure http::Text construct ok end
        call start
        finally stop
      end)"));

  const HttpAnswer answer = HttpClient(app.get<HttpServer>("server")->port()).send(HttpMethod::get, "/health");
  EXPECT_EQ(std::tuple(answer.status, answer.body), std::tuple(200, "ok"));
  EXPECT_EQ(app.get<SqliteDatabase>("db")->SqliteDatabase::use([](SQLite::Database& /*connection*/) { return 7; }), 7);
}

TEST(Packs, AServerHasLimits) {
  bootstrap::Registry registry;
  add_httplib(registry);
  const bootstrap::Context app = bootstrap::Context{registry}.load(bootstrap::parse(
      "configure http::Server server with max_connections 8 with timeout 5s call start finally stop end"));
  EXPECT_EQ(HttpClient(app.get<HttpServer>("server")->port()).send(HttpMethod::get, "/").status, 404);
}

TEST(Packs, AFunctionThatThrowsEndsOnlyItsOwnTransaction) {
  SqliteDatabase database(":memory:");
  database.execute("CREATE TABLE t (a)");
  const auto run = [&](const char* sql) { database.use([&](SQLite::Database& connection) { connection.exec(sql); }); };
  EXPECT_THROW(run("BEGIN; INSERT INTO t VALUES (1); oops"), SQLite::Exception);
  database.execute("BEGIN");
  EXPECT_THROW(run("INSERT INTO t VALUES (2); oops"), SQLite::Exception);
  database.execute("COMMIT");
  database.use(
      [](SQLite::Database& connection) { EXPECT_EQ(connection.execAndGet("SELECT sum(a) FROM t").getInt(), 2); });
}

TEST(Packs, APathIsNeverCutAtANul) {
  using namespace std::string_literals;
  EXPECT_THROW(SqliteDatabase(":memory:\0.db"s), std::invalid_argument);
  EXPECT_THROW(SqliteDatabase(":memory:").execute_file("a\0.sql"s), std::invalid_argument);
}

}  // namespace
