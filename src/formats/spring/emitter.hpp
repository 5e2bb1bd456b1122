#pragma once

#include <span>

#include "formats/spring/model.hpp"

namespace bootstrap::detail::spring {

// Adds the commands of those definitions, in that order, to the model's list.
void emit(std::span<const std::uint32_t> order, Model& model);

}  // namespace bootstrap::detail::spring
