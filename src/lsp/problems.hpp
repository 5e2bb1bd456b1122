// A report as an editor shows it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "lsp/analysis.hpp"

namespace bootstrap::detail::lsp {

struct Location {
  std::string uri;
  Range range{};

  bool operator==(const Location&) const = default;
};

struct Problem {
  struct Cause {
    Location location;
    std::string message;

    bool operator==(const Cause&) const = default;
  };

  Range range;
  Severity severity;
  Code code;
  std::string message;  // with a line for each note
  std::string suggestion{};
  std::vector<Cause> causes{};  // at an import: the first errors of that file

  bool operator==(const Problem&) const = default;
};

// By URI.
using Problems = std::map<std::string, std::vector<Problem>>;

// Keeps each file's problems in order, and one that several importers find only once.
void add_problems(const Analysis& analysis, Problems& problems);

}  // namespace bootstrap::detail::lsp
