#pragma once

#include <string>

#include "program/command_list.hpp"

namespace bootstrap::detail::boot {

// Text that parses back to the same list, which has no errors. What has no spelling is an error in `report`, and the
// text is then of no use.
std::string write(const CommandList& list, Report& report);

}  // namespace bootstrap::detail::boot
