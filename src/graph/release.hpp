#pragma once

#include <functional>
#include <vector>

#include "graph/graph.hpp"

namespace bootstrap::detail {

// A guest is an `extend`, or an object that is borrowed from another. What it is given goes to its host, so the two
// count as one node, which may then need newer ones.
struct ReleaseOrder {
  std::vector<NodeId> nodes;     // each host is followed by its guests
  std::vector<NodeId> hosts;     // by node: the outermost, or the node itself
  std::vector<bool> is_in_ring;  // by host
};

// Each before what it needs, and else newest first. That also goes for those that need each other.
ReleaseOrder release_order_of(const Graph& graph, const std::vector<bool>& is_built);

// For each ring whose edges all own their target, the newest edge of a guest in it.
std::vector<Users::Use> find_owning_rings(const Graph& graph, const std::vector<NodeId>& hosts,
                                          const std::function<bool(NodeId, const Edge&)>& owns);

}  // namespace bootstrap::detail
