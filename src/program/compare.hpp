#pragma once

#include <optional>

#include "program/command_list.hpp"

namespace bootstrap::detail {

// Where `list` first says something else than `other`, places aside. Nothing if they have the same commands.
std::optional<Place> first_difference(const CommandList& list, const CommandList& other);

}  // namespace bootstrap::detail
