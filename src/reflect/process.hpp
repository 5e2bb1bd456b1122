#pragma once

#include <string>
#include <vector>

namespace bootstrap::detail::reflect {

struct Finished {
  bool succeeded = false;
  std::string output;  // standard output and error, in the C locale
};

// Throws std::runtime_error if the program cannot be started. Several threads may call it at once.
Finished run_program(const std::vector<std::string>& command);

}  // namespace bootstrap::detail::reflect
