#include "graph/components.hpp"

#include <algorithm>
#include <numeric>

namespace bootstrap::detail {

Links::Links(NodeId size, std::span<const Link> links) : starts_(size + 1), targets_(links.size()) {
  for (const Link& link : links) ++starts_[link.first];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t i = links.size(); i-- > 0;) targets_[--starts_[links[i].first]] = links[i].second;
}

// Tarjan's algorithm, without recursion, as a chain may be as long as the file.
std::vector<NodeId> components_of(const Links& links) {
  struct Visit {
    NodeId node;
    std::uint32_t position;  // in `open`
    std::span<const NodeId> rest;
  };

  std::vector<NodeId> components(links.size(), no_node);
  std::vector<std::uint32_t> lowest(links.size(), UINT32_MAX);  // position that each can reach
  std::vector<NodeId> open;
  std::vector<Visit> path;
  const auto enter = [&](NodeId node) {
    lowest[node] = narrow(open.size());
    path.push_back({node, lowest[node], links.from(node)});
    open.push_back(node);
  };
  for (NodeId root = 0; root < links.size(); ++root) {
    if (lowest[root] == UINT32_MAX) enter(root);
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.rest.empty()) {
        if (lowest[visit.node] == visit.position) {
          const NodeId newest = *std::max_element(open.begin() + visit.position, open.end());
          for (; open.size() > visit.position; open.pop_back()) components[open.back()] = newest;
        }
        path.pop_back();
      } else if (const NodeId next = visit.rest.front(); lowest[next] == UINT32_MAX) {
        enter(next);
      } else {
        if (components[next] == no_node) lowest[visit.node] = std::min(lowest[visit.node], lowest[next]);
        visit.rest = visit.rest.subspan(1);
      }
    }
  }
  return components;
}

}  // namespace bootstrap::detail
