#include "graph/prune.hpp"

#include <utility>

#include "graph/components.hpp"

namespace bootstrap::detail {

namespace {

// By what they belong to.
Links belongings_in(const Graph& graph, std::span<const Part> parts) {
  std::vector<Links::Link> links;
  for (const Part& part : parts) {
    if (graph[part.node].role != Node::Role::import) links.emplace_back(part.whole, part.node);
  }
  for (NodeId node = 0; node < graph.size(); ++node) {
    const NodeId host = graph[node].role == Node::Role::extension ? graph.host_of(node) : no_node;
    if (host != no_node) links.emplace_back(host, node);
  }
  return {graph.size(), links};
}

void mark_dropped(const Graph& graph, const Links& belongings, std::vector<Fate>& fates) {
  std::vector<NodeId> waiting;
  const auto drop = [&](NodeId node) {
    if (!std::exchange(fates[node].is_dropped, true)) waiting.push_back(node);
  };
  for (NodeId node = 0; node < graph.size(); ++node) {
    fates[node].is_replaced = graph[node].is_replaced;
    if (fates[node].is_replaced) waiting.push_back(node);
    for (const Edge& edge : graph.edges_of(node)) {
      if (edge.kind == Edge::Kind::contains && edge.is_overridden) drop(edge.to);
    }
  }
  while (!waiting.empty()) {
    const NodeId node = waiting.back();
    waiting.pop_back();
    for (const NodeId part : belongings.from(node)) drop(part);
    for (const Edge& edge : graph.edges_of(node)) {
      if (edge.kind == Edge::Kind::contains) drop(edge.to);
    }
  }
}

}  // namespace

std::vector<Fate> prune(const Graph& graph, std::span<const Part> parts,
                        const std::optional<std::vector<NodeId>>& only) {
  const Links belongings = belongings_in(graph, parts);
  std::vector<Fate> fates(graph.size());
  mark_dropped(graph, belongings, fates);

  std::vector<NodeId> waiting;
  const auto need = [&](NodeId node) {
    Fate& fate = fates[node];
    if ((!fate.is_dropped || fate.is_replaced) && !std::exchange(fate.is_present, true) && fate.is_built())
      waiting.push_back(node);
  };
  for (const NodeId node : only ? std::span(*only) : std::span<const NodeId>()) need(node);
  std::vector<bool> is_used(graph.size());  // by any node; every edge leads to an earlier one
  for (NodeId id = graph.size(); id-- > 0;) {
    const Node& node = graph[id];
    const bool stands_alone = node.role == Node::Role::extension ? graph.host_of(id) == no_node
                                                                 : node.role == Node::Role::object || !is_used[id];
    if (node.role == Node::Role::import || (!only && !node.is_on_demand && stands_alone)) need(id);
    for (const Edge& edge : graph.edges_of(id)) is_used[edge.to] = true;
  }
  while (!waiting.empty()) {
    const NodeId node = waiting.back();
    waiting.pop_back();
    for (const NodeId part : belongings.from(node)) {
      if (graph[part].role != Node::Role::let) need(part);
    }
    for (const Edge& edge : graph.edges_of(node)) {
      if (!edge.is_overridden) need(edge.to);
    }
  }
  return fates;
}

}  // namespace bootstrap::detail
