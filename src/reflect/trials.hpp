// Compiles lines of code to learn which of them do not compile.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "reflect/compile_error.hpp"

namespace bootstrap::detail::reflect {

struct Line {
  std::string text;
  // Changes the model, so that the line is not written again. Empty for a line that is not on trial.
  std::function<void(const std::string& reason)> on_failure{};
};

using Listing = std::vector<Line>;
using Compile = std::function<std::vector<CompileError>(const std::string& text)>;

std::string text_of(const Listing& listing);

// Returns whether all lines compile. Throws std::runtime_error for an error that no line on trial is the cause of.
bool try_lines(const Listing& listing, const Compile& compile);

// A template that fails does so only where it is first used, so the lines that are left are tried again.
void settle(const std::function<Listing()>& write, const Compile& compile);

}  // namespace bootstrap::detail::reflect
