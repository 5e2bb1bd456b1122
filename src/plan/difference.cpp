#include "plan/difference.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>

namespace bootstrap::detail {
namespace {

using Cause = Difference::Cause;

// The host of an `extend`, or of a borrowed object that is given others, which the host may go on using. Else no_node.
NodeId bound_host_of(const PrintedSchedule& plan, NodeId node) {
  const Graph& graph = plan.schedule->graph;
  const NodeId host = plan[node].shape != 0 && !graph[node].is_replaced ? graph.host_of(node) : no_node;
  if (host == no_node || graph[node].role == Node::Role::extension) return host;
  const std::vector<NodeId>& hosts = plan.schedule->release_order.hosts;
  const std::span<const Edge> edges = graph.edges_of(node);
  const bool is_given_objects = std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) {
    const bool is_lent =
        edge.kind != Edge::Kind::names && edge.kind != Edge::Kind::copies && edge.kind != Edge::Kind::extends;
    return plan.counts(node, edge) && is_lent && (edge.kind == Edge::Kind::reads || edge.to != hosts[node]);
  });
  return is_given_objects ? host : no_node;
}

class Judge {
 public:
  Judge(const PrintedSchedule& old, const PrintedSchedule& now)
      : old_(old), now_(now), result_{pair_nodes(old, now), std::vector<Difference::Verdict>(now.size())} {}

  Difference run(const std::vector<NodeId>& missing) {
    for (const NodeId node : missing) condemn(result_.pairing.new_of[node], Cause::is_not_running);
    // In file order, which carries a change to all its users. Only owners and hosts lead back.
    for (NodeId node = 0; node < now_.size(); ++node) {
      if (now_[node].shape != 0) compare(node);
    }
    compare_guests();
    spread();
    return std::move(result_);
  }

 private:
  void condemn(NodeId node, Cause cause, NodeId other = no_node) {
    if (node == no_node || result_.verdicts[node].cause != Cause::none || now_.schedule->graph[node].is_replaced)
      return;
    result_.verdicts[node] = {cause, false, other};
    waiting_.push_back(node);
  }

  void compare(NodeId node) {
    const NodeId old_node = result_.pairing.old_of[node];
    if (old_node == no_node) return condemn(node, Cause::is_new);
    if (old_[old_node].shape != now_[node].shape) return condemn(node, Cause::definition);
    for_each_edge_pair(old_, old_node, now_, node, [&](const Edge& theirs, const Edge& ours) {
      const Difference::Verdict& need = result_.verdicts[ours.to];
      const bool takes_value = ours.kind == Edge::Kind::copies || ours.kind == Edge::Kind::owns ||
                               (ours.kind == Edge::Kind::reads && now_[node].reads_live);
      if (need.cause != Cause::none || result_.pairing.old_of[ours.to] != theirs.to) {
        condemn(node, Cause::need, ours.to);
      } else if (takes_value && has_other_values(ours.to)) {
        condemn(node, Cause::copy, ours.to);
      }
    });
    if (result_.verdicts[node].cause != Cause::none || old_[old_node].live == now_[node].live) return;
    result_.verdicts[node].is_updated = true;
    for (NodeId host = now_.schedule->graph.host_of(node); host != no_node; host = now_.schedule->graph.host_of(host)) {
      hosts_of_updates_.insert(host);
    }
  }

  [[nodiscard]] bool has_other_values(NodeId node) const {
    return result_.verdicts[node].is_updated || hosts_of_updates_.contains(node);
  }

  // Those that have gone, and those that have changed places.
  void compare_guests() {
    std::unordered_map<NodeId, NodeId> latest;
    for (NodeId node = 0; !old_.schedule->release_order.hosts.empty() && node < old_.size(); ++node) {
      const NodeId host = bound_host_of(old_, node);
      if (host == no_node) continue;
      const NodeId successor = result_.pairing.new_of[node];
      const bool is_the_same = successor != no_node && old_[node].shape == now_[successor].shape;
      if (!is_the_same || std::exchange(latest[host], successor) > successor)
        condemn(result_.pairing.new_of[host], Cause::guest);
    }
  }

  void spread() {
    std::optional<Users> users;
    const Graph& graph = now_.schedule->graph;
    // The pass in file order has reached the users of these.
    std::vector<bool> has_reached_users(now_.size());
    for (const NodeId node : waiting_) has_reached_users[node] = result_.verdicts[node].cause != Cause::guest;
    while (!waiting_.empty()) {
      const NodeId node = waiting_.back();
      waiting_.pop_back();
      condemn(bound_host_of(now_, node), Cause::guest);
      for (const Edge& edge : graph.edges_of(node)) {
        if (edge.kind == Edge::Kind::contains && now_.counts(node, edge)) condemn(edge.to, Cause::owner, node);
      }
      if (has_reached_users[node]) continue;
      if (!users) users.emplace(graph);
      for (const Users::Use& use : users->of(node)) {
        if (now_[use.user].shape != 0 && now_.counts(use.user, *use.edge)) condemn(use.user, Cause::need, node);
      }
    }
  }

  const PrintedSchedule& old_;
  const PrintedSchedule& now_;
  Difference result_;
  std::vector<NodeId> waiting_;
  std::unordered_set<NodeId> hosts_of_updates_;
};

}  // namespace

Difference difference_of(const PrintedSchedule& old, const PrintedSchedule& now, const std::vector<NodeId>& missing) {
  return Judge(old, now).run(missing);
}

}  // namespace bootstrap::detail
