#pragma once

#include <vector>

#include "plan/schedule.hpp"

namespace bootstrap::detail {

// Finds the nodes that an object which outlives its turn must not keep alive. One that may have come to own it would
// close a ring that is never freed, and one that needs such an owner would outlive what it needs.
class RingGuard {
 public:
  explicit RingGuard(const Schedule& schedule);

  // That node's object has an owner, which any of its users may have passed it on to.
  void note_unknown_owner(NodeId node);
  [[nodiscard]] bool may_hold(NodeId node) const { return !is_barred_[node]; }

 private:
  [[nodiscard]] bool gives_access(const Edge& edge) const;
  void suspect(NodeId node);
  void bar(NodeId node);

  const std::vector<ObjectInfo>& objects_;
  const Graph& graph_;
  Users users_;
  std::vector<bool> is_suspect_;  // of owning something later
  std::vector<bool> is_barred_;
  std::vector<bool> has_passed_on_;
};

}  // namespace bootstrap::detail
