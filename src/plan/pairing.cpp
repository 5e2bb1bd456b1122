#include "plan/pairing.hpp"

#include <algorithm>
#include <unordered_map>

namespace bootstrap::detail {
namespace {

std::vector<bool> nested_nodes(const PrintedSchedule& plan) {
  std::vector<bool> is_nested(plan.size());
  for (NodeId node = 0; node < plan.size(); ++node) {
    for (const Edge& edge : plan.schedule->graph.edges_of(node)) {
      if (edge.kind == Edge::Kind::contains && plan.counts(node, edge)) is_nested[edge.to] = true;
    }
  }
  return is_nested;
}

class Pairer {
 public:
  Pairer(const PrintedSchedule& old, const PrintedSchedule& now)
      : old_(old), now_(now), pairing_{std::vector(now.size(), no_node), std::vector(old.size(), no_node)} {}

  Pairing run() {
    pair_by_name();
    if (std::none_of(pairing_.old_of.begin(), pairing_.old_of.end(), [](NodeId node) { return node == no_node; }))
      return std::move(pairing_);
    for (NodeId node = now_.size(); node-- > 0;) pair_needs_of(node);
    const std::vector<bool> was_nested = nested_nodes(old_);
    const std::vector<bool> is_nested = nested_nodes(now_);
    pair_by_definition(was_nested, is_nested, true);
    pair_by_definition(was_nested, is_nested, false);
    return std::move(pairing_);
  }

 private:
  using Candidates = std::unordered_map<std::uint64_t, std::vector<NodeId>>;

  void pair(NodeId old_node, NodeId node) {
    pairing_.old_of[node] = old_node;
    pairing_.new_of[old_node] = node;
  }

  // The last of those that are still free.
  NodeId take(Candidates& candidates, std::uint64_t key) const {
    const auto found = candidates.find(key);
    if (found == candidates.end()) return no_node;
    std::vector<NodeId>& nodes = found->second;
    while (!nodes.empty() && pairing_.new_of[nodes.back()] != no_node) nodes.pop_back();
    return nodes.empty() ? no_node : nodes.back();
  }

  // Most edits leave the start and the end of a file as they are, and those need no table.
  void pair_by_name() {
    NodeId first = 0;
    NodeId old_end = old_.size();
    NodeId end = now_.size();
    for (; first < std::min(old_end, end) && old_[first].name == now_[first].name; ++first) {
      if (now_[first].name != 0) pair(first, first);
    }
    for (; first < std::min(old_end, end) && old_[old_end - 1].name == now_[end - 1].name; --old_end, --end) {
      if (now_[end - 1].name != 0) pair(old_end - 1, end - 1);
    }
    Candidates named;
    for (NodeId node = first; node < old_end; ++node) {
      if (old_[node].name != 0) named[old_[node].name].push_back(node);
    }
    for (NodeId node = end; node-- > first;) {
      if (const NodeId other = take(named, now_[node].name); other != no_node) pair(other, node);
    }
  }

  // Every edge leads to an earlier node, so one pass from the last follows whole chains.
  void pair_needs_of(NodeId node) {
    const NodeId old_node = pairing_.old_of[node];
    if (old_node == no_node || old_[old_node].shape != now_[node].shape) return;
    for_each_edge_pair(old_, old_node, now_, node, [&](const Edge& theirs, const Edge& ours) {
      const bool are_free = pairing_.new_of[theirs.to] == no_node && pairing_.old_of[ours.to] == no_node;
      if (are_free && now_[ours.to].name == 0) pair(theirs.to, ours.to);
    });
  }

  void pair_by_definition(const std::vector<bool>& was_nested, const std::vector<bool>& is_nested,
                          bool with_live_values) {
    const auto key_of = [&](const Fingerprint& print) { return print.shape + (with_live_values ? 3 * print.live : 0); };
    const auto stands_alone = [](const Fingerprint& print) { return print.shape != 0 && print.name == 0; };
    Candidates unnamed;
    for (NodeId node = 0; node < old_.size(); ++node) {
      if (pairing_.new_of[node] == no_node && stands_alone(old_[node]) && !was_nested[node])
        unnamed[key_of(old_[node])].push_back(node);
    }
    for (NodeId node = now_.size(); !unnamed.empty() && node-- > 0;) {
      const bool is_open = pairing_.old_of[node] == no_node && stands_alone(now_[node]) && !is_nested[node];
      if (const NodeId other = is_open ? take(unnamed, key_of(now_[node])) : no_node; other != no_node)
        pair(other, node);
      pair_needs_of(node);
    }
  }

  const PrintedSchedule& old_;
  const PrintedSchedule& now_;
  Pairing pairing_;
};

}  // namespace

Pairing pair_nodes(const PrintedSchedule& old, const PrintedSchedule& now) { return Pairer(old, now).run(); }

}  // namespace bootstrap::detail
