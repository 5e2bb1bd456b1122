#pragma once

#include <chrono>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

namespace SQLite {
class Database;
}  // namespace SQLite

namespace bootstrap {

class Registry;

namespace packs {

/// Registers the class below as `sqlite::Database`. Link with `bootstrap::sqlite`.
void add_sqlite(Registry& registry);

/// One SQLite connection, which threads take turns to use. SQLite's own locking would not do: a transaction, the last
/// row id and the last error belong to the connection, so they would mix between threads.
class SqliteDatabase {
 public:
  /// Opens a file, or ":memory:". A missing file is made unless `read_only`. Throws if that fails.
  explicit SqliteDatabase(const std::string& path, bool read_only = false);
  ~SqliteDatabase();

  /// Runs statements, and drops their rows. Throws at the first that fails; the earlier ones stay done, except
  /// that a transaction which they began and did not end is rolled back.
  void execute(const std::string& sql);
  /// The same for the statements of a file. The exception names its line.
  void execute_file(const std::string& path);

  /// Calls a function with the `SQLite::Database&` while other threads wait, and returns its result.
  /// No statement, column or transaction may outlive the call. If it throws, a transaction that it began is rolled
  /// back.
  template <class Function>
  auto use(Function&& function) {
    const std::lock_guard lock(mutex_);
    const bool in_callers_transaction = is_in_transaction();
    try {
      return std::forward<Function>(function)(*connection_);
    } catch (...) {
      if (!in_callers_transaction) abandon_transaction();
      throw;
    }
  }

 private:
  friend void add_sqlite(Registry& registry);

  void set_busy_timeout(std::chrono::duration<int, std::milli> time);
  [[nodiscard]] bool is_in_transaction() const;
  void abandon_transaction() noexcept;

  std::recursive_mutex mutex_;
  std::unique_ptr<SQLite::Database> connection_;
};

}  // namespace packs
}  // namespace bootstrap
