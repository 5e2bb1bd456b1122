// `is`, `as` and `==` as they run.
#pragma once

#include "compute/syllad/runtime.hpp"

namespace bootstrap::detail::syllad {

bool has_type(Heap& heap, Value value, const Type& type);
// Unlike `is`, this goes by what a list holds. Later reads and writes of its elements are checked one by one.
bool try_cast(Runtime& runtime, Value& value, const Type& type);
bool are_equal(Heap& heap, Value left, Value right);

}  // namespace bootstrap::detail::syllad
