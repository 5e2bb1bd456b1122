#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bootstrap::detail::syllad {

struct Token {
  enum class Kind : std::uint8_t {
    end,
    name,    // `if` and the like too, which are special only at the start of a statement
    symbol,  // `is` and `as` too
    integer,
    string,
    stray_character,
    unclosed_string,
    unclosed_comment,
  };

  Kind kind = Kind::end;
  std::string_view text;
};

// Takes the next token off `rest`. A comment feature (`//#name`) changes nothing, and is skipped as any comment is.
Token take_token(std::string_view& rest);

// Decimal up to 2^63, or hexadecimal up to 64 bits; both wrap around to negative numbers.
std::optional<std::int64_t> read_integer(std::string_view digits);
std::string read_string(std::string_view quoted);

}  // namespace bootstrap::detail::syllad
