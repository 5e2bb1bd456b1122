// How diagnostics look.
#pragma once

#include <bootstrap/error.hpp>
#include <span>
#include <string>

#include "source/source.hpp"

namespace bootstrap::detail {

// The line of the place, or a short piece of it, and a second line that underlines the span.
std::string excerpt(const Place& place, std::size_t line);

// The first hundred errors and warnings, and the number of the rest.
std::string render(std::span<const Diagnostic> diagnostics, bool colour = false);

// In colour if standard error is a terminal, unless NO_COLOR is set.
void print_to_standard_error(std::span<const Diagnostic> diagnostics);

}  // namespace bootstrap::detail
