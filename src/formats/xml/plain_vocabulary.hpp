// What the reader and the writer of plain XML must agree on.
#pragma once

#include <string_view>

#include "formats/escape.hpp"
#include "support/strings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::xml {

inline constexpr std::string_view plain_version = "1";

// The attributes that give a value without an element of its own.
struct Shorthand {
  std::string_view word, string, reference;
};

inline constexpr Shorthand value_shorthand{"value", "string", "reference"};
inline constexpr Shorthand key_shorthand{"key", "key-string", "key-reference"};
inline constexpr Shorthand default_shorthand{"or", "or-string", "or-reference"};
inline constexpr Shorthand list_shorthand{"in", "in-string", "in-reference"};
inline constexpr Shorthand test_shorthand{"test", "test-string", "test-reference"};
inline constexpr Shorthand file_shorthand{"file", "file-string", "file-reference"};

// Any other text counts as a string even in a `value`, as it would need quotes in a .boot file.
inline bool can_be_word(std::string_view text) {
  const auto is_space = [](char32_t code) {
    return code == ' ' || (code >= '\t' && code <= '\r') || is_unusual_space(code);
  };
  return opens_byte_string(text) || (!text.empty() && !any_character(text, is_space));
}

}  // namespace bootstrap::detail::xml
