#pragma once

#include <vector>

#include "plan/fingerprint.hpp"

namespace bootstrap::detail {

// Which node of one check stands for which of another. Each has no_node where there is none.
struct Pairing {
  std::vector<NodeId> old_of;
  std::vector<NodeId> new_of;
};

// By name; else through a user that is paired and the same; else by definition. A nested object goes only by its owner.
Pairing pair_nodes(const PrintedSchedule& old, const PrintedSchedule& now);

// Calls `visit(old_edge, new_edge)` for two nodes of one shape.
template <class Visit>
void for_each_edge_pair(const PrintedSchedule& old, NodeId old_node, const PrintedSchedule& now, NodeId node,
                        Visit visit) {
  const std::span<const Edge> theirs = old.schedule->graph.edges_of(old_node);
  auto other = theirs.begin();
  for (const Edge& edge : now.schedule->graph.edges_of(node)) {
    if (!now.counts(node, edge)) continue;
    while (other != theirs.end() && !old.counts(old_node, *other)) ++other;
    if (other != theirs.end()) visit(*other++, edge);
  }
}

}  // namespace bootstrap::detail
