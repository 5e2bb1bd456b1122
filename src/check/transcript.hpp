// What the checker made of each item, for tools that show a load and do not run it.
#pragma once

#include <string>
#include <vector>

#include "check/check.hpp"

namespace bootstrap::detail {

struct Transcript {
  // Each object has a `construct`, and then its other items.
  struct Item {
    Command::Op op;
    std::uint32_t definition;
    std::string_view name;  // of the class, property or method, as written
    Place place;
    std::vector<Operand> values;               // with lets and overrides resolved
    std::vector<std::string> parameter_names;  // of a `construct`: one for each value, empty if none is known
  };

  std::vector<Item> items;
  Secrets secret_names;  // what the environment has put into names and paths
  // These are reported only if they hide a part of the load. Their values are invalid operands.
  std::vector<Fault> unset_variables;
};

// As check(), without an earlier load. The transcript points into the schedule.
Checked transcribe(std::span<const CommandList* const> files, const Vocabulary& vocabulary, const Overrides& overrides,
                   Transcript& transcript);

}  // namespace bootstrap::detail
