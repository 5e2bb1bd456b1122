// Owners from `make_releasable`: an object that the program gave, and that may still go to a unique_ptr.
#pragma once

#include <bootstrap/detail/erased_object.hpp>

namespace bootstrap::detail {

enum class Custody : std::uint8_t { shared, releasable, released };

Custody custody_of(const Owner& owner);
// True for one caller alone, who must then delete the object.
bool release(const Owner& owner);

}  // namespace bootstrap::detail
