#pragma once

#include <string>

#include "formats/boot/syntax.hpp"

namespace bootstrap::detail::boot {

// The text of a file without errors, in the layout that `write` gives, with its comments and blank lines.
std::string lay_out(const Source& source, const Syntax& syntax);

}  // namespace bootstrap::detail::boot
