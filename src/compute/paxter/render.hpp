#pragma once

#include <optional>

#include "compute/syllad/engine.hpp"
#include "source/report.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail::paxter {

// The text that a template stands for. Nothing, after a fault in the report.
std::optional<Datum> render(const Snippet& text, const Surroundings& surroundings, syllad::Engine& engine,
                            Report& report);

// Nothing for a template that does more than join text and names, or has a fault.
std::optional<std::vector<TemplatePart>> parts_of(const Snippet& text);

}  // namespace bootstrap::detail::paxter
