#pragma once

#include <string>

#include "program/command_list.hpp"

namespace bootstrap::detail {

// One line for each command, with its place. Objects are numbered %1, %2, ... in the order in which they are made.
std::string listing(const CommandList& list);

}  // namespace bootstrap::detail
