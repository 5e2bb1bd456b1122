#pragma once

#include <string>
#include <vector>

#include "plan/changes.hpp"
#include "source/environment.hpp"

namespace bootstrap::detail::cli {

// A line for each, such as "rebuild 'db': 'with size' differs".
std::string to_text(const std::vector<Change>& changes, const Secrets& secrets, std::string_view indent = {});

}  // namespace bootstrap::detail::cli
