// Leaves out of a schedule what its options and its nodes on demand leave without a use.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plan/schedule.hpp"

namespace bootstrap::detail {

// A fault that does not count if this part of the file is not built, so that a test needs neither the variables nor the
// classes of what it replaces.
struct ExcusableFault {
  NodeId node;
  Fault fault;
};

// Without `names_are_complete`, a name in `only` may be one that a fault has hidden.
void select_nodes(Schedule& schedule, const std::optional<std::vector<std::string>>& only, bool names_are_complete,
                  std::vector<ExcusableFault> faults, Report& report);

}  // namespace bootstrap::detail
