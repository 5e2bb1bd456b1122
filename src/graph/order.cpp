#include "graph/order.hpp"

namespace bootstrap::detail {

std::vector<NodeId> order_of(const Graph& graph, bool with_unneeded, const OnCycle& on_cycle) {
  constexpr std::uint32_t waiting = UINT32_MAX;
  constexpr std::uint32_t placed = UINT32_MAX - 1;
  std::vector<std::uint32_t> depth(graph.size(), waiting);
  // In place of recursion, as a chain may be as long as the file.
  std::vector<NodeId> path;
  std::vector<std::uint32_t> next_edge(graph.size());
  const auto open = [&](NodeId node) {
    depth[node] = narrow(path.size());
    path.push_back(node);
  };

  std::vector<NodeId> order;
  for (const bool on_demand : {false, true}) {
    if (on_demand && !with_unneeded) break;
    for (NodeId root = 0; root < graph.size(); ++root) {
      if (depth[root] == waiting && graph[root].is_on_demand == on_demand) open(root);
      while (!path.empty()) {
        const NodeId node = path.back();
        const std::span<const Edge> edges = graph.edges_of(node);
        if (next_edge[node] == edges.size()) {
          depth[node] = placed;
          order.push_back(node);
          path.pop_back();
        } else if (const Edge& edge = edges[next_edge[node]++]; depth[edge.to] == waiting) {
          open(edge.to);
        } else if (depth[edge.to] != placed) {
          on_cycle(std::span(path).subspan(depth[edge.to]), edge);
        }
      }
    }
  }
  return order;
}

}  // namespace bootstrap::detail
