#pragma once

#include <span>
#include <string_view>

#include "compute/syllad/runtime.hpp"

namespace bootstrap::detail::syllad {

std::span<const Function> builtins();

// Whether the name is that of a function or type for file access, which is left out on purpose.
bool is_file_access(std::string_view name);

// Both throw a Failure. `index` must be below `size`, and a list may hold only what its own type allows.
std::size_t checked_index(std::int64_t index, std::size_t size);
void require_element(Heap& heap, const Type& list, Value element);

}  // namespace bootstrap::detail::syllad
