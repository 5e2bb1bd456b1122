#pragma once

#include <deque>
#include <functional>
#include <iosfwd>
#include <vector>

#include "compute/syllad/classes.hpp"
#include "compute/syllad/code.hpp"
#include "compute/syllad/console.hpp"
#include "compute/syllad/heap.hpp"
#include "compute/syllad/open_files.hpp"
#include "compute/syllad/types.hpp"

namespace bootstrap::detail::syllad {

// What all code of one load shares.
struct Runtime {
  Runtime(std::ostream* output_stream, std::ostream* error_stream) : output(output_stream), errors(error_stream) {}

  Heap heap;
  TypeTable types;
  std::vector<Value> globals;  // variables at the top of scripts, and all constants
  std::deque<Function> functions;
  std::deque<Class> classes;
  Console output;
  Console errors;
  std::istream* input = nullptr;
  std::span<const std::string> arguments;
  bool allows_files = false;  // to the code that is running
  OpenFiles files;
  std::function<std::string()> stack_trace;
};

}  // namespace bootstrap::detail::syllad
