// Between the checker's operands and the values that templates and scripts work with.
#pragma once

#include <optional>

#include "compute/datum.hpp"
#include "reflect/operand.hpp"

namespace bootstrap::detail {

// A bare word that reads as an integer, as true or false, or as a list has that type. `name` is for the refusal.
// `steps` is set to what the work was worth, whether it succeeded or not.
Surroundings::Found to_datum(const Operand& operand, std::string_view name, Store& store, std::size_t& steps);

// Text counts as quoted, and all else as bare. Nothing if it is, or holds, a function or the like.
std::optional<Operand> to_operand(const Datum& datum, Place place, Store& store);

// The bytes that `to_operand` takes from the store.
std::size_t size_of(const Datum& datum);

}  // namespace bootstrap::detail
