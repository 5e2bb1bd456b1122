#pragma once

#include <optional>

#include "compute/syllad/engine.hpp"
#include "source/report.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail::paxter {

// The text that a template stands for. Nothing, after a fault in the report.
std::optional<Datum> render(const Snippet& text, const Surroundings& surroundings, syllad::Engine& engine,
                            Report& report);

}  // namespace bootstrap::detail::paxter
