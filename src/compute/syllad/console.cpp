#include "compute/syllad/console.hpp"

#include <algorithm>

#include "source/terminal.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t longest_held_line = std::size_t{64} << 10U;

std::string overprinted(std::string_view line) {
  std::string shown;
  std::size_t width = 0;
  for (std::vector<std::string_view> layers = split(line, '\r'); !layers.empty(); layers.pop_back()) {
    const std::string_view uncovered = layers.back().substr(first_characters(layers.back(), width).size());
    shown += uncovered;
    width += count_characters(uncovered);
  }
  return shown;
}

}  // namespace

void Console::write(std::string_view text) {
  while (stream_ != nullptr && !text.empty()) {
    const std::string_view part = text.substr(0, std::min(text.find('\n'), longest_held_line) + 1);
    line_ += part;
    text.remove_prefix(part.size());
    if (line_.ends_with('\n') || line_.size() > longest_held_line) flush();
  }
}

void Console::flush() {
  if (line_.empty()) return;
  const std::size_t end = line_.find_last_not_of("\r\n") + 1;
  if (line_.find('\r') < end) line_.replace(0, end, overprinted({line_.data(), end}));
  write_file_text(*stream_, line_);
  line_.clear();
}

}  // namespace bootstrap::detail::syllad
