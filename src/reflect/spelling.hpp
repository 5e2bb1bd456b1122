#pragma once

#include <string>

#include "reflect/libclang.hpp"

namespace bootstrap::detail::reflect {

// As the header writes it.
std::string written(CXType type);
// As code at any place can write it. Empty if none can, as for a private type.
std::string spelled(CXType type);

}  // namespace bootstrap::detail::reflect
