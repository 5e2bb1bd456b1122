// Gives text the meaning of a built-in type. The whole text must fit, and the locale plays no part.
#pragma once

#include <bootstrap/detail/frame.hpp>
#include <cstdint>
#include <string>
#include <string_view>

#include "erasure/arena.hpp"
#include "erasure/scalars.hpp"
#include "reflect/declarations.hpp"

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
  const_object,
  ambiguous_base,
  cannot_give_away,
  cannot_copy,
  no_virtual_destructor,
};

Misfit parse_integer(std::string_view text, Integer& value);

Misfit read_integer(std::string_view text, const Type& type, Arena& arena, Argument& result);
Misfit read_floating(std::string_view text, const Type& type, Arena& arena, Argument& result);
Misfit read_boolean(std::string_view text, Argument& result);
Misfit read_character(std::string_view text, Argument& result);
Misfit read_duration(std::string_view text, const Type& type, Arena& arena, Argument& result);
Misfit read_enumeration(std::string_view text, const Type& type, const EnumDeclaration& names, Arena& arena,
                        Argument& result);
// `text` opens a byte string.
Misfit read_bytes(std::string_view text, std::string& bytes);

// The exact spelling, else the only name that matches as a property name would.
const EnumDeclaration::Entry* find_enumerator(std::string_view name, const EnumDeclaration& names);

}  // namespace bootstrap::detail
