#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace notes {

struct Note {
  std::int64_t id;
  std::string text;
};

/// Keeps notes. The server calls it from several threads at once.
class Store {
 public:
  virtual ~Store() = default;
  virtual std::int64_t add(const std::string& text) = 0;
  virtual std::vector<Note> all() = 0;
};

}  // namespace notes
