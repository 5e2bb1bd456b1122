#pragma once

#include <string>

#include "reflect/libclang.hpp"

namespace bootstrap::detail::reflect {

// The comment on a declaration, or on the method that it overrides, as plain text with one paragraph a line.
std::string doc_of(CXCursor declaration);

}  // namespace bootstrap::detail::reflect
