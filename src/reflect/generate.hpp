#pragma once

#include "reflect/request.hpp"

namespace bootstrap::detail::reflect {

// Reads the headers and writes the files. Throws std::runtime_error.
void generate(const Request& request);

}  // namespace bootstrap::detail::reflect
