#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "support/narrow.hpp"

namespace bootstrap::detail {

struct Character {
  char32_t code = 0;
  std::size_t size = 0;  // 0 if the bytes are no UTF-8
};

constexpr bool is_continuation(char byte) { return (byte_of(byte) & 0xC0U) == 0x80U; }
constexpr bool is_scalar_value(char32_t code) { return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF); }

Character first_character(std::string_view text);
void append_character(std::string& text, char32_t code);
std::string_view first_characters(std::string_view text, std::size_t count);
std::size_t count_characters(std::string_view text);
bool is_ascii(std::string_view text);
// The offset of the first byte that is no UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);

bool is_unicode_letter(char32_t code);
bool is_unicode_digit_or_mark(char32_t code);
// Such as `_`.
bool is_unicode_connector(char32_t code);
// Punctuation and symbols, but no connector, bracket or paired quote.
bool is_unicode_sign(char32_t code);
bool is_unicode_bracket(char32_t code);
// A space other than ASCII's, such as the no-break space.
bool is_unusual_space(char32_t code);

// Names compare in this form, NFC.
std::string normalized(std::string_view name);
// Property, method and enumerator names compare in this form: no case, `_` or `-`.
std::string folded(std::string_view name);

// "U+00A0".
std::string code_point_name(char32_t code);
// Control characters, direction marks and broken bytes spelled out, so that no terminal acts on them.
std::string printable(std::string_view text);
// Terminal cells that printable text takes.
std::size_t display_width(std::string_view text);

}  // namespace bootstrap::detail
