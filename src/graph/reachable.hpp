#pragma once

#include <vector>

#include "graph/graph.hpp"

namespace bootstrap::detail {

// Marks `start` and all that it leads to, and stops at what is marked already. `add_next(node, waiting)` is called once
// for each node that gets its mark, and appends those that the node leads to.
template <class AddNext>
void mark_reachable(NodeId start, std::vector<bool>& is_marked, AddNext add_next) {
  for (std::vector<NodeId> waiting{start}; !waiting.empty();) {
    const NodeId node = waiting.back();
    waiting.pop_back();
    if (is_marked[node]) continue;
    is_marked[node] = true;
    add_next(node, waiting);
  }
}

}  // namespace bootstrap::detail
