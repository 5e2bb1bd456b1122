// The three spellings of a string: "quoted", escaped "quoted", and @"raw"@.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace bootstrap::detail {

enum class Escapes : std::uint8_t {
  quote_only,  // \" and the doubled backslash
  all,         // also \t \n \0 \{324}
};

struct Unescaped {
  std::string text;
  std::string_view bad_escape;  // the first, as a view into the input
};

// `text` starts with a quote. The offset of the one that closes it, or npos.
std::size_t find_closing_quote(std::string_view text);
Unescaped unescape(std::string_view content, Escapes escapes);

// Where the byte at that offset of the unescaped text is written. `content` has no bad escape.
std::size_t offset_before_unescaping(std::string_view content, std::size_t offset);

// The number of `@` with which `text` opens a raw string, or 0.
std::size_t raw_string_guards(std::string_view text);
// The offset of the quote that closes that raw string, or npos.
std::size_t find_closing_raw_quote(std::string_view text, std::size_t guards);

// Whether `text` starts with `@[`, `@x[` or `@b[`.
bool opens_byte_string(std::string_view text);

}  // namespace bootstrap::detail
