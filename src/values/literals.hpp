// Gives text the meaning of a built-in type. The whole text must fit, and the locale plays no part.
#pragma once

#include <bootstrap/detail/frame.hpp>
#include <cstdint>
#include <string>
#include <string_view>

#include "erasure/arena.hpp"
#include "erasure/arguments.hpp"
#include "erasure/scalars.hpp"

namespace bootstrap::detail {

// Why a value does not fit a type. Overloads fail all the time, so the words come later, and only if needed.
enum class Misfit : std::uint8_t {
  none,
  malformed,
  out_of_range,
  needs_unit,
  inexact,
  holds_nul,
  refused,  // by a converter
  wrong_kind,
  wrong_length,
  duplicate_key,
  too_large,
  too_deep,
  const_object,
  ambiguous_base,
  cannot_give_away,
  cannot_copy,
  no_virtual_destructor,
  not_counted,
  unknown_field,
  missing_field,
  unusable_field,
  ambiguous,  // among the alternatives of a variant, or the overloads of a callback
  wrong_signature,
};

Misfit parse_integer(std::string_view text, Integer& value);

Misfit read_integer(std::string_view text, const Type& type, Arena& arena, Argument& result);
Misfit read_floating(std::string_view text, const Type& type, Arena& arena, Argument& result);
Misfit read_boolean(std::string_view text, Argument& result);
Misfit read_character(std::string_view text, Argument& result);
Misfit read_duration(std::string_view text, const Type& type, Arena& arena, Argument& result);
// `text` opens a byte string.
Misfit read_bytes(std::string_view text, std::string& bytes);

// For the types whose meaning no registration can change, and that need nothing kept. False for any other, or on a
// misfit.
inline bool read_plain(std::string_view text, const Type& type, Arena& arena, Argument& result) {
  switch (type.kind) {
    case Kind::string:
    case Kind::string_view:
      result = text_argument(text);
      return true;
    case Kind::integer:
      return read_integer(text, type, arena, result) == Misfit::none;
    case Kind::floating:
      return read_floating(text, type, arena, result) == Misfit::none;
    case Kind::boolean:
      return read_boolean(text, result) == Misfit::none;
    default:
      return false;
  }
}

}  // namespace bootstrap::detail
