#pragma once

#include <string>

#include "support/limits.hpp"

namespace bootstrap::detail {

inline std::string too_deep_message() {
  return "nesting goes past the limit of " + std::to_string(limits::nesting) + " levels";
}

inline std::string too_many_imports_message() {
  return "imports go past the limit of " + std::to_string(limits::import_depth) + " levels";
}

}  // namespace bootstrap::detail
