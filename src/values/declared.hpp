// The type that a file may say a value has. It guides the choice of an overload.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace bootstrap::detail {

enum class Declared : std::uint8_t {
  nothing,
  string,
  character,
  boolean,
  int8,
  int16,
  int32,
  int64,
  integer,  // of any size
  float32,
  float64,
  constant,  // the text is its name, and not its value
  other,     // a class or an enum
};

// As a command list spells them. Any other name is that of a class or an enum.
inline constexpr std::array<std::string_view, 12> declared_names{"",          "<string>", "<char>",   "<bool>",
                                                                 "<int8>",    "<int16>",  "<int32>",  "<int64>",
                                                                 "<integer>", "<float>",  "<double>", "<constant>"};

constexpr std::string_view name_of(Declared type) { return declared_names.at(static_cast<std::size_t>(type)); }

constexpr Declared declared_as(std::string_view name) {
  std::uint8_t index = 0;
  while (index < declared_names.size() && declared_names.at(index) != name) ++index;
  return static_cast<Declared>(index);
}

constexpr bool is_integer(Declared type) { return type >= Declared::int8 && type <= Declared::integer; }
constexpr bool is_floating(Declared type) { return type == Declared::float32 || type == Declared::float64; }
constexpr bool is_number_or_flag(Declared type) { return type >= Declared::boolean && type <= Declared::float64; }
// Text of such a type is a bare word, and of any other a string.
constexpr bool is_word(Declared type) { return type >= Declared::boolean; }

// For a format without types: spelled so that the overload of that type wins.
inline std::string typed_word(std::string_view text, Declared type) {
  const bool is_whole = text.find_first_not_of("+-0123456789") == std::string_view::npos;
  if (is_floating(type) && is_whole) return std::string(text) + ".0";
  if (type == Declared::boolean && (text == "0" || text == "1")) return text == "1" ? "true" : "false";
  return std::string(text);
}

}  // namespace bootstrap::detail
