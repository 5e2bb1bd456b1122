#include "graph/graph.hpp"

#include <numeric>

namespace bootstrap::detail {

NodeId Graph::host_of(NodeId node) const {
  for (const Edge& edge : edges_of(node)) {
    if (edge.kind == Edge::Kind::extends && !edge.is_overridden) return edge.to;
  }
  return no_node;
}

Users::Users(const Graph& graph) : starts_(graph.size() + 1) {
  for (NodeId node = 0; node < graph.size(); ++node) {
    for (const Edge& edge : graph.edges_of(node)) starts_[edge.to] += edge.is_overridden ? 0 : 1;
  }
  // Each is then the end of its node's uses, and moves to their start as they are filled in.
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  uses_.resize(starts_.back());
  for (NodeId node = 0; node < graph.size(); ++node) {
    for (const Edge& edge : graph.edges_of(node)) {
      if (!edge.is_overridden) uses_[--starts_[edge.to]] = {node, &edge};
    }
  }
}

}  // namespace bootstrap::detail
