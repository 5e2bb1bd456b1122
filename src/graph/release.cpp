#include "graph/release.hpp"

#include <queue>
#include <unordered_set>

#include "graph/components.hpp"

namespace bootstrap::detail {

namespace {

template <class Counts>
std::vector<Links::Link> links_between_hosts(const Graph& graph, const std::vector<NodeId>& hosts, Counts counts) {
  std::vector<Links::Link> links;
  for (NodeId node = 0; node < graph.size(); ++node) {
    for (const Edge& edge : graph.edges_of(node)) {
      if (!edge.is_overridden && counts(node, edge)) links.emplace_back(hosts[node], hosts[edge.to]);
    }
  }
  return links;
}

std::vector<NodeId> outermost_hosts(const Graph& graph) {
  std::vector<NodeId> hosts(graph.size());
  for (NodeId node = 0; node < graph.size(); ++node) {
    const NodeId host = graph.host_of(node);
    hosts[node] = host != no_node ? hosts[host] : node;
  }
  return hosts;
}

// Newest first, by the node that `group_of` gives.
template <class Group>
Links grouped(NodeId size, Group group_of) {
  std::vector<Links::Link> members;
  for (NodeId node = size; node-- > 0;) {
    if (const NodeId group = group_of(node); group != no_node) members.emplace_back(group, node);
  }
  return {size, members};
}

}  // namespace

ReleaseOrder release_order_of(const Graph& graph, const std::vector<bool>& is_built) {
  ReleaseOrder order{{}, outermost_hosts(graph), std::vector<bool>(graph.size())};
  const std::vector<NodeId>& hosts = order.hosts;
  // The user of a `let` has edges of its own to what it is given.
  const std::vector<Links::Link> links = links_between_hosts(graph, hosts, [&](NodeId node, const Edge& edge) {
    const bool only_names = edge.kind == Edge::Kind::names && graph[edge.to].role == Node::Role::let;
    const bool is_way_to_host =
        edge.kind == Edge::Kind::extends || (edge.kind == Edge::Kind::contains && hosts[edge.to] == hosts[node]);
    return is_built[node] && !is_way_to_host && !only_names;
  });
  const Links needs(graph.size(), links);
  const std::vector<NodeId> components = components_of(needs);
  const Links members =
      grouped(graph.size(), [&](NodeId node) { return hosts[node] == node ? components[node] : no_node; });
  const Links guests = grouped(graph.size(), [&](NodeId node) { return hosts[node] != node ? hosts[node] : no_node; });

  std::vector<std::uint32_t> users(graph.size());
  for (const auto& [from, to] : links) {
    components[from] == components[to] ? void(order.is_in_ring[from] = true) : void(++users[components[to]]);
  }
  std::priority_queue<NodeId> ready;
  for (NodeId node = 0; node < graph.size(); ++node) {
    if (users[node] == 0 && !members.from(node).empty()) ready.push(node);
  }
  while (!ready.empty()) {
    const NodeId component = ready.top();
    ready.pop();
    for (const NodeId host : members.from(component)) {
      order.nodes.push_back(host);
      order.nodes.insert(order.nodes.end(), guests.from(host).begin(), guests.from(host).end());
      for (const NodeId needed : needs.from(host)) {
        if (components[needed] != component && --users[components[needed]] == 0) ready.push(components[needed]);
      }
    }
  }
  return order;
}

std::vector<Users::Use> find_owning_rings(const Graph& graph, const std::vector<NodeId>& hosts,
                                          const std::function<bool(NodeId, const Edge&)>& owns) {
  const std::vector<NodeId> components = components_of(Links(graph.size(), links_between_hosts(graph, hosts, owns)));
  std::vector<Users::Use> closers;
  std::unordered_set<NodeId> found;
  for (NodeId node = graph.size(); node-- > 0;) {
    for (const Edge& edge : hosts[node] != node ? graph.edges_of(node) : std::span<const Edge>()) {
      const NodeId ring = components[hosts[node]];
      if (!edge.is_overridden && owns(node, edge) && components[hosts[edge.to]] == ring && found.insert(ring).second)
        closers.push_back({node, &edge});
    }
  }
  return closers;
}

}  // namespace bootstrap::detail
