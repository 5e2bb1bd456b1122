#pragma once

#include <bootstrap/error.hpp>
#include <span>
#include <string>

namespace bootstrap::detail::cli {

// An array with an object for each diagnostic.
std::string to_json(std::span<const Diagnostic> diagnostics);

}  // namespace bootstrap::detail::cli
