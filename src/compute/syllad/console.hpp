#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

namespace bootstrap::detail::syllad {

// Where a script prints. A line is written as a terminal would leave it, wherever it goes: text after a carriage
// return replaces the start of the line. The language's tests ask for that.
class Console {
 public:
  explicit Console(std::ostream* stream) : stream_(stream) {}

  void write(std::string_view text);
  // Writes a line that has not ended yet.
  void flush();

 private:
  std::ostream* stream_;
  std::string line_;
};

}  // namespace bootstrap::detail::syllad
