#pragma once

#include <string_view>

namespace bootstrap::detail::boot {

// Whether a comment among values was probably meant as one of them: a glob, a colour or a network path.
bool looks_like_value(std::string_view comment);

}  // namespace bootstrap::detail::boot
