#pragma once

#include <optional>

#include "compute/datum.hpp"
#include "compute/syllad/engine.hpp"
#include "source/report.hpp"

namespace bootstrap::detail::paxter {

// The text that a template stands for. Nothing, after a fault in the report.
std::optional<Datum> render(const Snippet& text, const Surroundings& surroundings, syllad::Engine& engine,
                            Report& report);

}  // namespace bootstrap::detail::paxter
