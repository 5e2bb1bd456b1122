#pragma once

#include "program/command_list.hpp"

namespace bootstrap::detail::blueprint {

// Fills the list from its source, and reports every fault into it.
void parse(CommandList& list);

}  // namespace bootstrap::detail::blueprint
