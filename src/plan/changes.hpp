// A difference in words.
#pragma once

#include <string>
#include <vector>

#include "plan/difference.hpp"

namespace bootstrap::detail {

struct Change {
  enum class Kind : std::uint8_t { remove, add, rebuild, update };

  Kind kind;
  std::string name;   // empty unless a Context can find it
  std::string label;  // the name, or else its class and place
  std::string reason;
};

// The removed objects first, and all in file order. What is nested and has no name shows as its owner.
std::vector<Change> changes_in(const Difference& difference, const PrintedSchedule& old, const PrintedSchedule& now);

}  // namespace bootstrap::detail
