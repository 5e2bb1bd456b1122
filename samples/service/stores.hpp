#pragma once

#include <SQLiteCpp/Database.h>
#include <SQLiteCpp/Statement.h>

#include <bootstrap/packs/sqlite.hpp>
#include <mutex>

#include "store.hpp"

namespace notes {

class MemoryStore : public Store {
 public:
  std::int64_t add(const std::string& text) override {
    const std::lock_guard lock(mutex_);
    notes_.push_back({std::ssize(notes_) + 1, text});
    return notes_.back().id;
  }

  std::vector<Note> all() override {
    const std::lock_guard lock(mutex_);
    return notes_;
  }

 private:
  std::mutex mutex_;
  std::vector<Note> notes_;
};

class SqliteStore : public Store {
 public:
  explicit SqliteStore(bootstrap::packs::SqliteDatabase& database) : database_(database) {}

  // [use]
  std::int64_t add(const std::string& text) override {
    return database_.use([&](SQLite::Database& connection) {
      SQLite::Statement insert(connection, "INSERT INTO notes (text) VALUES (?)");
      insert.bind(1, text);
      insert.exec();
      return connection.getLastInsertRowid();
    });
  }
  // [/use]

  std::vector<Note> all() override {
    return database_.use([](SQLite::Database& connection) {
      std::vector<Note> notes;
      SQLite::Statement rows(connection, "SELECT id, text FROM notes ORDER BY id");
      while (rows.executeStep()) notes.push_back({rows.getColumn(0).getInt64(), rows.getColumn(1).getString()});
      return notes;
    });
  }

 private:
  bootstrap::packs::SqliteDatabase& database_;
};

}  // namespace notes
