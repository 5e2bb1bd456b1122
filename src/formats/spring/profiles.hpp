#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bootstrap::detail::spring {

// Reads a `profile` attribute: names of which any may be on, or an expression with `!`, `&`, `|` and parentheses. Adds
// the names to `named`. Empty if it is malformed.
std::optional<bool> profile_matches(std::string_view written, std::span<const std::string> turned_on,
                                    std::vector<std::string>& named);

// Whether `profile_matches` gives nothing because of the limit on nesting.
bool profile_is_too_deep(std::string_view written);

}  // namespace bootstrap::detail::spring
