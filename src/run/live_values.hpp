#pragma once

#include <vector>

#include "run/generation.hpp"

namespace bootstrap::detail {

// The calls of live setters that a reload makes, and those that undo them.
class LiveValues {
 public:
  LiveValues(const Difference& difference, const PrintedSchedule& old, const PrintedSchedule& now);

  // For a generation of the old plan. Throws Error if a setter does, and leaves what it has set.
  void set(Generation& generation);
  // The same for all that `set` has tried. It goes on after a failure, and returns those; the next reload builds such
  // an object again.
  std::vector<Diagnostic> put_back(Generation& generation);

 private:
  struct Update {
    NodeId old_node;
    NodeId node;
    std::uint32_t target;  // the old plan's slot
    std::size_t index;     // of the step in its node
    StepPrint before;
    StepPrint after;
  };

  [[nodiscard]] Secrets secrets_of(const Update& update, const Generation& generation) const;

  const Schedule& old_;
  const Schedule& now_;
  std::vector<Update> updates_;
  std::size_t tried_ = 0;
  std::vector<Owner> expiring_;  // what earlier values were lent
};

}  // namespace bootstrap::detail
