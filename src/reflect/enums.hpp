#pragma once

#include <string>

#include "reflect/libclang.hpp"
#include "reflect/model.hpp"

namespace bootstrap::detail::reflect {

Enum read_enum(CXCursor declaration, const std::string& name);

}  // namespace bootstrap::detail::reflect
