#pragma once

#include <span>
#include <vector>

#include "graph/graph.hpp"

namespace bootstrap::detail {

// Pairs of nodes, to be looked up by the first.
class Links {
 public:
  using Link = std::pair<NodeId, NodeId>;

  Links(NodeId size, std::span<const Link> links);

  [[nodiscard]] NodeId size() const { return narrow(starts_.size() - 1); }
  [[nodiscard]] std::span<const NodeId> from(NodeId node) const {
    return {targets_.data() + starts_[node], targets_.data() + starts_[node + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<NodeId> targets_;
};

// For each node, the newest one of its strongly connected component.
std::vector<NodeId> components_of(const Links& links);

}  // namespace bootstrap::detail
