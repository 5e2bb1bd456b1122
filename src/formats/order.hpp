#pragma once

#include <vector>

#include "graph/order.hpp"
#include "program/command_list.hpp"

namespace bootstrap::detail {

// Puts the definitions of a format with forward references in an order in which each refers to earlier ones alone.
class DefinitionOrder {
 public:
  explicit DefinitionOrder(CommandList& list) : list_(list) {}

  // Definitions are numbered from 0 as they are added. One on demand gets its place from those that need it.
  void add(Symbol name, bool is_on_demand = false) {
    graph_.add_node({list_.source.get(), Node::Role::object, is_on_demand});
    names_.push_back(name);
  }

  // The latest definition needs that one, which it calls `name`.
  void needs(NodeId definition, Symbol name, Span where) {
    graph_.add_edge({.to = definition, .span = where, .kind = Edge::Kind::names, .value = name});
  }

  // Reports each cycle, and keeps the reference that closes it from being reported again.
  std::vector<NodeId> sorted(bool with_unneeded = true);

 private:
  void report_cycle(std::span<const NodeId> cycle, const Edge& closing);

  CommandList& list_;
  Graph graph_;
  std::vector<Symbol> names_;
  std::vector<bool> is_in_cycle_;
};

}  // namespace bootstrap::detail
