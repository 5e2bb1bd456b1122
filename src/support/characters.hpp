// Characters that slip into a file unseen, or that look like others.
#pragma once

#include <string>

#include "support/unicode.hpp"

namespace bootstrap::detail {

constexpr bool is_curly_quote(char32_t code) { return code >= 0x2018 && code <= 0x201F; }

// With the separators of lines and paragraphs, which lie among them.
constexpr bool is_direction_mark(char32_t code) {
  return code == 0x061C || code == 0x200E || code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

inline std::string unusual_space_message(char32_t code) {
  const bool no_break = code == 0xA0 || code == 0x202F || code == 0x2007;
  return (no_break ? "this is a no-break space (" : "this is an unusual space (") + code_point_name(code) +
         "), not a plain space";
}

}  // namespace bootstrap::detail
