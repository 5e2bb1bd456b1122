#pragma once

#include "program/command_list.hpp"

namespace bootstrap::detail::boot {

// Fills the list from its source.
void parse(CommandList& list, bool is_ascii);

}  // namespace bootstrap::detail::boot
