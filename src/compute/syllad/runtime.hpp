#pragma once

#include <deque>
#include <vector>

#include "compute/syllad/code.hpp"
#include "compute/syllad/console.hpp"
#include "compute/syllad/heap.hpp"
#include "compute/syllad/types.hpp"

namespace bootstrap::detail::syllad {

// What all code of one load shares.
struct Runtime {
  Runtime(std::ostream* output_stream, std::ostream* error_stream) : output(output_stream), errors(error_stream) {}

  Heap heap;
  TypeTable types;
  std::vector<Value> globals;  // variables at the top of scripts, and all constants
  std::deque<Function> functions;
  Console output;
  Console errors;
  std::span<const std::string> arguments;
};

}  // namespace bootstrap::detail::syllad
