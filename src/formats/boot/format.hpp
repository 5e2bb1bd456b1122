#pragma once

#include <optional>
#include <string>

#include "source/report.hpp"

namespace bootstrap::detail::boot {

// The text in the canonical layout, with the same commands, comments and literals. If it has an error of syntax, there
// is none, and the report says why.
std::optional<std::string> formatted(const Source& source, Report& report);
std::optional<std::string> formatted(const Source& source);

}  // namespace bootstrap::detail::boot
