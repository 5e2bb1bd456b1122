#pragma once

#include <functional>
#include <vector>

#include "graph/graph.hpp"

namespace bootstrap::detail {

// The nodes from the edge's target to the one that it starts at.
using OnCycle = std::function<void(std::span<const NodeId> cycle, const Edge& closing)>;

// Each node after those that it needs. That is their own order, but for what a node needs, which moves to just before
// it. Those on demand that nothing needs come last, or are left out.
std::vector<NodeId> order_of(const Graph& graph, bool with_unneeded, const OnCycle& on_cycle);

}  // namespace bootstrap::detail
