// What each definition needs. Ordering, pruning, shutdown, secrets and the picture are functions over this.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "source/source.hpp"
#include "support/narrow.hpp"
#include "support/vectors.hpp"

namespace bootstrap::detail {

// Nodes are numbered from 0 as they are added.
using NodeId = std::uint32_t;
inline constexpr NodeId no_node = UINT32_MAX;

struct Edge {
  enum class Kind : std::uint8_t {
    names,     // it uses the name, and is given nothing: a `let`, or an object that only has to exist
    contains,  // the other is defined inside it
    reads,     // a member of the other
    copies,
    borrows_const,
    borrows,
    shares,   // through a shared or weak pointer
    owns,     // the other is moved, or goes to a unique_ptr
    extends,  // it works on the other, or on a part of that
  };

  [[nodiscard]] bool may_change() const { return kind == Kind::reads || kind >= Kind::borrows; }
  [[nodiscard]] bool may_keep_alive() const {
    return kind == Kind::reads || kind == Kind::shares || kind == Kind::owns;
  }

  static constexpr std::uint32_t no_value = UINT32_MAX;

  NodeId to;
  ShortSpan span;  // in the source of its own node
  Kind kind;
  bool is_overridden : 1 = false;  // it is written in a value that an option replaces
  bool hands_self : 1 = false;     // the call may give the other a shared_ptr to this node's object
  bool is_weak : 1 = false;        // it shares through a weak pointer
  bool is_to_maker : 1 = false;    // a method of the other makes this node's object
  bool is_const : 1 = false;       // the parameter that takes the other cannot change it
  std::uint32_t value = 0;         // which of its definition's values it stands in, if it leads to an object
  std::uint32_t slot = 0;          // of what is passed
};

struct Node {
  enum class Role : std::uint8_t {
    object,
    let,
    extension,  // an `extend`
    import,     // or another value that decides what the load holds
  };

  const Source* source;
  Role role;
  bool is_on_demand = false;  // it is built only if something needs it
  bool is_replaced = false;   // by an object of the program
  std::uint32_t first_edge = 0;
};

// A node that the use of a define has made beside its result.
struct Part {
  NodeId node;
  NodeId whole;
};

class Graph {
 public:
  void reserve(std::size_t nodes, std::size_t edges) {
    reserve_more(nodes_, nodes);
    reserve_more(edges_, edges);
  }

  NodeId add_node(const Node& node) {
    Node& added = nodes_.emplace_back();
    added.source = node.source;
    added.role = node.role;
    added.is_on_demand = node.is_on_demand;
    added.is_replaced = node.is_replaced;
    added.first_edge = narrow(edges_.size());
    return last();
  }

  // From the latest node.
  void add_edge(const Edge& edge) { edges_.push_back(edge); }
  Edge& add_edge() { return edges_.emplace_back(); }

  [[nodiscard]] std::span<Edge> latest_edges() { return std::span(edges_).subspan(nodes_.back().first_edge); }

  [[nodiscard]] NodeId size() const { return narrow(nodes_.size()); }
  [[nodiscard]] NodeId last() const { return size() - 1; }
  [[nodiscard]] const Node& operator[](NodeId node) const { return nodes_[node]; }

  [[nodiscard]] std::span<const Edge> edges_of(NodeId node) const {
    const std::size_t end = node == last() ? edges_.size() : nodes_[node + 1].first_edge;
    return {edges_.data() + nodes_[node].first_edge, edges_.data() + end};
  }

  // What an `extend` works on, or what an object is borrowed from. Else no_node.
  [[nodiscard]] NodeId host_of(NodeId node) const;

  [[nodiscard]] Place place_of(NodeId node, const Edge& edge) const { return {nodes_[node].source, edge.span}; }

 private:
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
};

// The edges of a graph by where they lead, but for the overridden ones.
class Users {
 public:
  struct Use {
    NodeId user;
    const Edge* edge;
  };

  explicit Users(const Graph& graph);

  [[nodiscard]] std::span<const Use> of(NodeId node) const {
    return {uses_.data() + starts_[node], uses_.data() + starts_[node + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Use> uses_;
};

}  // namespace bootstrap::detail
