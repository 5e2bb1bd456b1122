#pragma once

#include <string>
#include <vector>

namespace bootstrap::detail::reflect {

struct CompileError {
  std::string message;
  std::vector<std::size_t> lines;  // of the main file that led to it, counted from 1
  std::string report;              // as a compiler prints it, with its places
};

}  // namespace bootstrap::detail::reflect
