#include "formats/boot/words.hpp"

#include <algorithm>
#include <array>

#include "support/strings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::boot {

Keyword keyword_ignoring_case(std::string_view word) {
  constexpr std::size_t longest_keyword = 9;
  return word.size() <= longest_keyword ? keyword_of(lower(word)) : Keyword::none;
}

Statement statement_of(std::string_view word) {
  return static_cast<Statement>(std::find(statement_words.begin(), statement_words.end(), word) -
                                statement_words.begin());
}

NameShape shape_of(std::string_view word) {
  NameShape shape = word.empty() ? NameShape::other : NameShape::identifier;
  static constexpr std::array<bool, 256> is_usual = [] {
    std::array<bool, 256> all{};
    for (unsigned byte = 0; byte < all.size(); ++byte)
      all[byte] = is_letter(char_of(byte)) || is_digit(char_of(byte)) || byte == '_';
    return all;
  }();
  std::size_t usual = 0;
  while (usual < word.size() && is_usual[byte_of(word[usual])]) ++usual;
  for (std::size_t at = usual > 0 && is_digit(word[0]) ? 0 : usual; at < word.size();) {
    const char c = word[at];
    if (is_letter(c) || (at > 0 && is_digit(c)) || c == '_' || c == '$') {
      ++at;
    } else if (c == '-' && at > 0) {
      shape = NameShape::dashed;
      ++at;
    } else {
      const Character next = first_character(word.substr(at));
      if (!is_unicode_letter(next.code) && (at == 0 || !is_unicode_digit_or_mark(next.code))) return NameShape::other;
      at += next.size;
    }
  }
  return shape;
}

bool is_balanced(std::string_view word) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < word.size(); ++at) {
    if (word[at] == '"') {
      const std::size_t close = find_closing_quote(word.substr(at));
      if (close == std::string_view::npos) return false;
      at += close;
    } else if (word[at] == '[' || word[at] == '{') {
      ++depth;
    } else if ((word[at] == ']' || word[at] == '}') && --depth == 0) {
      return at + 1 == word.size();
    }
  }
  return false;
}

}  // namespace bootstrap::detail::boot
