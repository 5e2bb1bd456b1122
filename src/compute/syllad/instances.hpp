// Instances and classes as they run. A member that has no value yet comes back without a type.
#pragma once

#include <cstdint>
#include <string_view>

#include "compute/syllad/heap.hpp"

namespace bootstrap::detail::syllad {

Value make_instance(Heap& heap, Value class_value, Value class_name);

// A method is bound to its instance when it is first used, and stays so: two pointers to it are equal.
Value field_value(Heap& heap, Value instance, std::uint32_t slot);
// Of an instance, a class or an enum. Throws a Failure if there is none.
Value member_value(Heap& heap, Value owner, std::string_view name);
// The method of a base class, whatever has replaced it.
Value inherited_method(Heap& heap, Value instance, const Type& unbound);

}  // namespace bootstrap::detail::syllad
