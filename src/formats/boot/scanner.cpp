#include "formats/boot/scanner.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace bootstrap::detail::boot {

Scanner::Scanner(const Source& source, bool is_ascii)
    : text_(source.text().data()), size_(narrow(source.text().size())) {
  if (is_ascii) return;
  const std::string_view text = source.text();
  for (std::size_t offset = 0; offset < text.size();) {
    const Character next = first_character(text.substr(offset));
    if (is_unusual_space(next.code)) {
      if (with_plain_spaces_.empty()) with_plain_spaces_.assign(text.data(), text.size() + Source::padding);
      std::fill_n(&with_plain_spaces_[offset], next.size, ' ');
    }
    offset += next.size;
  }
  if (has_unusual_spaces()) text_ = with_plain_spaces_.data();
}

std::optional<std::uint32_t> Scanner::after_comment(std::uint32_t offset) const {
  const std::string_view text(text_, size_);
  if (!text.substr(offset).starts_with("/*")) return narrow(std::min(text.find('\n', offset), text.size()));
  const std::size_t close = text.find("*/", offset + 2);
  return close == std::string_view::npos ? std::nullopt : std::optional(narrow(close + 2));
}

std::uint32_t Scanner::after_blanks_and_comments(std::uint32_t offset) const {
  offset = after_blanks(offset);
  while (starts_comment(offset)) offset = after_blanks(after_comment(offset).value_or(size_));
  return offset;
}

std::uint32_t Scanner::after_word(std::uint32_t offset, std::string_view delimiters) const {
  while (text_[offset] != '\0' && !is_blank(text_[offset]) &&
         std::find(delimiters.begin(), delimiters.end(), text_[offset]) == delimiters.end()) {
    ++offset;
  }
  return offset;
}

std::uint32_t Scanner::indentation_of_line(std::uint32_t offset) const {
  constexpr std::uint32_t reach = 1000;
  std::uint32_t begin = offset;
  while (begin > 0 && text_[begin - 1] != '\n' && offset - begin < reach) --begin;
  return offset - begin < reach ? std::min(after_blanks(begin), offset) - begin : 0;
}

std::optional<std::uint32_t> Scanner::indentation(std::uint32_t offset) const {
  std::uint32_t begin = offset;
  while (begin > 0 && (text_[begin - 1] == ' ' || text_[begin - 1] == '\t')) --begin;
  return begin == 0 || text_[begin - 1] == '\n' ? std::optional(offset - begin) : std::nullopt;
}

}  // namespace bootstrap::detail::boot
