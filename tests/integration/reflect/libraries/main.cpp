#include <leveldb/db.h>

#include <add_box2d.hpp>
#include <add_leveldb.hpp>
#include <add_poco.hpp>
#include <add_spdlog.hpp>
#include <add_tinyxml2.hpp>
#include <add_yaml.hpp>
#include <bootstrap/cli.hpp>
#include <iostream>

namespace {

struct Print {
  explicit Print(const std::string& text) { std::cout << text << '\n'; }
  explicit Print(double number) { std::cout << number << '\n'; }
};

std::unique_ptr<leveldb::DB> open_db(const leveldb::Options& options, const std::string& path) {
  leveldb::DB* db = nullptr;
  const leveldb::Status status = leveldb::DB::Open(options, path, &db);
  if (!status.ok()) throw std::runtime_error(status.ToString());
  return std::unique_ptr<leveldb::DB>(db);
}

std::string failure_of(const leveldb::Status& status) { return status.ok() ? "" : status.ToString(); }

void print_value(leveldb::DB& db, const leveldb::Slice& key) {
  std::string value;
  const leveldb::Status status = db.Get({}, key, &value);
  std::cout << (status.ok() ? value : status.ToString()) << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  registry.add<Print>().constructor<const std::string&>().constructor<double>();
  for (const auto add : {add_box2d, add_poco, add_spdlog, add_tinyxml2, add_yaml}) add(registry);
  // [hand]
  add_leveldb(registry);
  registry.add<leveldb::DB>().factory(&open_db, "options", "path");
  registry.add_status<leveldb::Status>(&failure_of);
  // [/hand]
  registry.add<leveldb::DB>().method("print", &print_value);
  return bootstrap::run_cli(registry, argc, argv);
}
