#include "source/terminal.hpp"

#include <algorithm>
#include <iostream>

#include "platform/console.hpp"
#include "platform/files.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

bool is_terminal(const std::ostream& stream) {
  return (&stream == &std::cout && platform::is_terminal(platform::standard_output)) ||
         (&stream == &std::cerr && platform::is_terminal(platform::standard_error));
}

}  // namespace

void write_file_text(std::ostream& stream, std::string_view text) {
  if (!is_terminal(stream)) {
    stream << text;
    return;
  }
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\t\n\r"), text.size());
    stream << printable(text.substr(0, end));
    text.remove_prefix(end);
    if (text.empty()) break;
    // A carriage return alone would let what follows cover the line.
    if (!text.starts_with("\r\n")) stream << (text[0] == '\t' ? '\t' : '\n');
    text.remove_prefix(1);
  }
}

}  // namespace bootstrap::detail
