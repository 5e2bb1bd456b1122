#include "formats/escape.hpp"

#include <algorithm>
#include <cstdint>

#include "support/unicode.hpp"

namespace bootstrap::detail {

bool any_character(std::string_view text, CharacterTest test) {
  while (!text.empty()) {
    const Character next = first_character(text);
    if (test(next.code)) return true;
    text.remove_prefix(std::max<std::size_t>(next.size, 1));
  }
  return false;
}

std::string escape(std::string_view text, CharacterTest needs_escape) {
  std::string result;
  while (!text.empty()) {
    const std::string_view spelling = first_characters(text, 1);
    const char32_t code = first_character(text).code;
    if (code == '\\') {
      result += "\\\\";
    } else if (!needs_escape(code)) {
      result += spelling;
    } else if (code == '\n' || code == '\t' || code == '\0') {
      result += code == '\n' ? "\\n" : code == '\t' ? "\\t" : "\\0";
    } else {
      result += "\\{" + std::to_string(std::uint32_t{code}) + '}';
    }
    text.remove_prefix(spelling.size());
  }
  return result;
}

}  // namespace bootstrap::detail
