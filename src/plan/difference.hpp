// What a reload from one check to another keeps, and why it keeps no more.
#pragma once

#include <vector>

#include "plan/pairing.hpp"

namespace bootstrap::detail {

struct Difference {
  enum class Cause : std::uint8_t {
    none,  // it is kept
    is_new,
    is_not_running,  // after a rollback that has failed
    definition,
    need,   // `other` is not kept, or is another object than before
    owner,  // it is nested in `other`
    guest,  // an `extend` of it, or an object that is borrowed from it, has come, changed or gone
    copy,   // it is given a value from `other`, which is updated
  };

  struct Verdict {
    Cause cause = Cause::none;
    bool is_updated = false;  // it is kept, with other live values
    NodeId other = no_node;
  };

  [[nodiscard]] bool keeps(NodeId node) const {
    return pairing.old_of[node] != no_node && verdicts[node].cause == Cause::none;
  }
  [[nodiscard]] bool keeps_old(NodeId old_node) const {
    return pairing.new_of[old_node] != no_node && keeps(pairing.new_of[old_node]);
  }

  Pairing pairing;
  std::vector<Verdict> verdicts;  // by new node
};

// `missing` are the old nodes that are not running, or is empty.
Difference difference_of(const PrintedSchedule& old, const PrintedSchedule& now,
                         const std::vector<NodeId>& missing = {});

}  // namespace bootstrap::detail
