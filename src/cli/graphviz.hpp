#pragma once

#include <string>
#include <string_view>

namespace bootstrap::detail::cli {

// Has the `dot` on PATH draw the graph. Throws Error if it is missing or fails; what it says goes to standard error.
std::string draw_svg(std::string_view dot_text);

}  // namespace bootstrap::detail::cli
