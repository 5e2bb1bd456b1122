#include <SQLiteCpp/Database.h>
#include <sqlite3.h>

#include <algorithm>
#include <array>
#include <bootstrap/packs/sqlite.hpp>
#include <bootstrap/registry.hpp>
#include <cctype>
#include <cerrno>
#include <fstream>
#include <optional>
#include <stdexcept>
#include <system_error>

#include "../support/system.hpp"

namespace bootstrap::packs {
namespace {

constexpr std::size_t max_file_bytes = std::size_t{256} << 20;

struct Failure {
  std::string message;
  int code;
  std::ptrdiff_t line;
};

std::string_view skip_blanks_and_comments(std::string_view sql) {
  if (sql.starts_with("\xEF\xBB\xBF")) sql.remove_prefix(3);
  while (true) {
    sql.remove_prefix(std::min(sql.find_first_not_of(" \t\r\n\f;"), sql.size()));
    if (!sql.starts_with("--") && !sql.starts_with("/*")) return sql;
    const std::string_view closer = sql.starts_with("--") ? "\n" : "*/";
    const std::size_t end = sql.find(closer, 2);
    sql.remove_prefix(end == std::string_view::npos ? sql.size() : end + closer.size());
  }
}

bool has_transaction(SQLite::Database& connection) { return sqlite3_get_autocommit(connection.getHandle()) == 0; }

// SQLite leaves a transaction open after most errors. Later writes would join it, and be lost with it at closing.
void roll_back(SQLite::Database& connection) noexcept {
  if (has_transaction(connection)) sqlite3_exec(connection.getHandle(), "ROLLBACK", nullptr, nullptr, nullptr);
}

// One statement at a time, as Database::exec does not tell which one failed.
std::optional<Failure> run(SQLite::Database& connection, const std::string& sql) {
  const auto line_at = [&](const char* place) { return 1 + std::count(sql.c_str(), place, '\n'); };
  if (const std::size_t nul = sql.find('\0'); nul != std::string::npos) {
    return Failure{"SQL cannot hold a NUL character; is it UTF-8?", SQLITE_ERROR, line_at(&sql[nul])};
  }
  bool in_callers_transaction = true;
  for (const char* rest = sql.c_str(); *rest != '\0';) {
    in_callers_transaction = in_callers_transaction && has_transaction(connection);
    const char* const start = rest;
    sqlite3_stmt* prepared = nullptr;
    int code = sqlite3_prepare_v2(connection.getHandle(), start, -1, &prepared, &rest);
    std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> statement(prepared, &sqlite3_finalize);
    while (statement && (code == SQLITE_OK || code == SQLITE_ROW)) code = sqlite3_step(prepared);
    if (code != SQLITE_OK && code != SQLITE_DONE) {
      Failure failure{connection.getErrorMsg(), code, line_at(skip_blanks_and_comments(start).data())};
      statement.reset();
      if (!in_callers_transaction) roll_back(connection);
      return failure;
    }
  }
  return std::nullopt;
}

// A report hides a variable's text only where it stands whole, and SQLite quotes single words of a statement.
bool holds_words_from_environment(std::string_view sql) {
  const auto parts_words = [](unsigned char letter) { return std::isalnum(letter) == 0; };
  for (std::string_view text : detail::environment_entries()) {
    text.remove_prefix(text.find('=') + 1);
    if (std::all_of(text.begin(), text.end(), parts_words)) continue;
    if (std::any_of(text.begin(), text.end(), parts_words) && sql.find(text) != std::string_view::npos) return true;
  }
  return false;
}

// The system would read the name only up to it, and open another file.
void require_no_nul(const std::string& path) {
  if (path.find('\0') != std::string::npos) throw std::invalid_argument("a path cannot hold a NUL character");
}

std::string read_file(const std::string& path) {
  require_no_nul(path);
  const auto unreadable = [&](const std::string& cause) {
    return std::runtime_error("cannot read '" + path + "': " + cause);
  };
  const std::filesystem::path name = detail::path_from_utf8(path);
  // libc++ reads a folder as an empty file.
  if (std::error_code ignored; std::filesystem::is_directory(name, ignored)) {
    throw unreadable(std::generic_category().message(EISDIR));
  }
  std::ifstream file(name, std::ios::binary);
  std::string text;
  std::array<char, 4096> block{};
  while (file.read(block.data(), block.size()) || file.gcount() > 0) {
    if (text.size() >= max_file_bytes) throw unreadable("it is larger than 256 MiB");
    text.append(block.data(), static_cast<std::size_t>(file.gcount()));
  }
  if (!file.eof()) throw unreadable(std::generic_category().message(errno));
  return text;
}

}  // namespace

SqliteDatabase::SqliteDatabase(const std::string& path, bool read_only) try {
  // SQLite would take it for a temporary database, and lose the data without a word.
  if (path.empty()) throw std::invalid_argument("the path of the database is empty; write :memory: for none");
  require_no_nul(path);
  const int flags = read_only ? SQLite::OPEN_READONLY : SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE;
  connection_ = std::make_unique<SQLite::Database>(path.c_str(), flags, 5000);
  // Opening reads nothing, so a file that is no database would fail only at its first use.
  connection_->exec("PRAGMA schema_version");
} catch (const SQLite::Exception& error) {
  throw std::runtime_error("cannot open '" + path + "': " + sqlite3_errstr(error.getErrorCode()));
}

SqliteDatabase::~SqliteDatabase() = default;

bool SqliteDatabase::is_in_transaction() const { return has_transaction(*connection_); }

void SqliteDatabase::abandon_transaction() noexcept { roll_back(*connection_); }

void SqliteDatabase::set_busy_timeout(std::chrono::duration<int, std::milli> time) {
  use([&](SQLite::Database& connection) { connection.setBusyTimeout(time.count()); });
}

void SqliteDatabase::execute(const std::string& sql) {
  const std::optional<Failure> failure = use([&](SQLite::Database& connection) { return run(connection, sql); });
  if (!failure) return;
  if (!holds_words_from_environment(sql)) throw std::runtime_error(failure->message);
  throw std::runtime_error(std::string(sqlite3_errstr(failure->code)) +
                           " (the details would show text from the environment)");
}

void SqliteDatabase::execute_file(const std::string& path) {
  const std::string sql = read_file(path);
  const std::optional<Failure> failure = use([&](SQLite::Database& connection) { return run(connection, sql); });
  if (failure) throw std::runtime_error(path + ":" + std::to_string(failure->line) + ": " + failure->message);
}

void add_sqlite(Registry& registry) {
  registry.add<SqliteDatabase>("sqlite::Database")
      .doc("A connection to a SQLite file, or to :memory:, that threads may share.")
      .constructor<std::string>("path")
      .constructor<std::string, bool>("path", "read_only")
      .method("set_busy_timeout", &SqliteDatabase::set_busy_timeout, "time")
      .method("execute", &SqliteDatabase::execute, "sql")
      .method("execute_file", &SqliteDatabase::execute_file, "path")
      .thread_safe();
}

}  // namespace bootstrap::packs
