#include "source/terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

bool is_terminal(const std::ostream& stream) {
  return (&stream == &std::cout && ::isatty(STDOUT_FILENO) != 0) ||
         (&stream == &std::cerr && ::isatty(STDERR_FILENO) != 0);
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
