// Values as text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "compute/syllad/code.hpp"
#include "compute/syllad/heap.hpp"

namespace bootstrap::detail::syllad {

std::string_view enumerator_name(Value value);

// Anything but a sequence. An instance shows only its class.
void append_single(std::string& text, Value value);

// Prints `values` to the text of `progress`, which begins as a new object and keeps the position. Stops at each
// instance that has a `toString`, and returns it: the caller appends its text, and calls again. A list is `[...]`
// inside itself.
std::optional<Value> print_some(Heap& heap, Object& progress, Arguments values, std::string_view separator);

}  // namespace bootstrap::detail::syllad
