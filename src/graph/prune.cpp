#include "graph/prune.hpp"

namespace bootstrap::detail {

std::vector<Fate> prune(const Graph& graph, const std::optional<std::vector<NodeId>>& only) {
  std::vector<Fate> fates(graph.size());
  std::vector<bool> is_used(graph.size());    // by any node
  std::vector<bool> is_needed(graph.size());  // by one that is built, or by name
  for (const NodeId node : only ? std::span(*only) : std::span<const NodeId>()) is_needed[node] = true;
  for (NodeId id = graph.size(); id-- > 0;) {
    const Node& node = graph[id];
    Fate& fate = fates[id];
    const bool is_wanted_anyway = node.role == Node::Role::import ||
                                  (!only && !node.is_on_demand && (node.role == Node::Role::object || !is_used[id]));
    fate.is_replaced = node.is_replaced;
    fate.is_present = (is_needed[id] || is_wanted_anyway) && (!fate.is_dropped || fate.is_replaced);
    for (const Edge& edge : graph.edges_of(id)) {
      is_used[edge.to] = true;
      if (fate.is_built() && !edge.is_overridden) is_needed[edge.to] = true;
      if (edge.kind == Edge::Kind::contains)
        fates[edge.to].is_dropped = edge.is_overridden || fate.is_dropped || fate.is_replaced;
    }
  }
  return fates;
}

}  // namespace bootstrap::detail
