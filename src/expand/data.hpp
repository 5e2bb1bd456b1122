// Between operands and the values that templates and scripts work with.
#pragma once

#include <optional>

#include "expand/definition.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail {

// What a conversion was worth, whether it succeeded or not.
struct Effort {
  std::size_t steps = 0;
  bool is_too_large = false;  // which is the caller's to report
};

// A bare word that reads as an integer, as true or false, or as a list has that type. `name` is for the refusal.
Surroundings::Found to_datum(const Operand& operand, std::string_view name, const NameTable& names, Effort& effort);

// Text counts as quoted, and all else as bare. Nothing if it is, or holds, a function or the like.
std::optional<Operand> to_operand(const Datum& datum, Place place, Arena& arena, Definition& user);

// The bytes that `to_operand` takes from the arena.
std::size_t size_of(const Datum& datum);

}  // namespace bootstrap::detail
