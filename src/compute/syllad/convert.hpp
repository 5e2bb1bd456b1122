// Values as the data of a configuration file.
#pragma once

#include <optional>
#include <string>

#include "compute/syllad/runtime.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail::syllad {

// Takes its size from `room`. Nothing, if that is too little, or if lists nest too deeply or hold themselves.
std::optional<Datum> to_datum(Heap& heap, Value value, const std::string& secret_of, std::size_t& room);

// `wanted` settles what the datum leaves open: an enumerator's enum, and a list's element type.
// An empty `secret_of` gets that of the datum or of an item.
Value from_datum(Runtime& runtime, const Datum& datum, const Type& wanted, std::string& secret_of);

}  // namespace bootstrap::detail::syllad
