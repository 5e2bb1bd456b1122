#include "lsp/lines.hpp"

#include <algorithm>
#include <span>

#include "support/unicode.hpp"

namespace bootstrap::detail::lsp {
namespace {

// A character's UTF-16 units are counted at its first byte.
std::uint32_t units_at(char byte) { return is_continuation(byte) ? 0 : byte_of(byte) >= 0xF0 ? 2 : 1; }

std::uint32_t units_in(std::string_view text) {
  std::uint32_t units = 0;
  for (const char byte : text) units += units_at(byte);
  return units;
}

}  // namespace

Lines::Lines(std::string_view text, std::uint32_t marks) : text_(text), marks_(marks) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\n' || (text[at] == '\r' && text.substr(at + 1, 1) != "\n")) starts_.push_back(narrow(at + 1));
  }
}

std::uint32_t Lines::offset_of(Point point) const {
  if (point.line >= starts_.size()) return narrow(text_.size());
  std::uint32_t offset = starts_[point.line];
  std::uint32_t column = point.line == 0 ? std::min(marks_, point.column) : 0;
  for (; offset < text_.size() && text_[offset] != '\n' && text_[offset] != '\r'; ++offset) {
    column += units_at(text_[offset]);
    if (column > point.column) break;
  }
  return offset;
}

Point Lines::point_of(std::uint32_t offset) const {
  offset = std::min(offset, narrow(text_.size()));
  const auto after = std::upper_bound(starts_.begin(), starts_.end(), offset);
  const std::uint32_t line = narrow(std::span(starts_.begin(), after).size() - 1);
  if (line != last_point_.line) {
    last_offset_ = starts_[line];
    last_point_ = {line, line == 0 ? marks_ : 0};
  }
  if (offset >= last_offset_) {
    last_point_.column += units_in(text_.substr(last_offset_, offset - last_offset_));
  } else {
    last_point_.column -= units_in(text_.substr(offset, last_offset_ - offset));
  }
  last_offset_ = offset;
  return last_point_;
}

std::uint32_t count_byte_order_marks(std::string_view text) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  std::uint32_t count = 0;
  for (; text.starts_with(mark); text.remove_prefix(mark.size())) ++count;
  return count;
}

}  // namespace bootstrap::detail::lsp
