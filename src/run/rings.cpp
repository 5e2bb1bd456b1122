#include "run/rings.hpp"

#include "graph/reachable.hpp"

namespace bootstrap::detail {

RingGuard::RingGuard(const Schedule& schedule)
    : objects_(schedule.objects),
      graph_(schedule.graph),
      users_(graph_),
      is_suspect_(graph_.size()),
      is_barred_(graph_.size()),
      has_passed_on_(graph_.size()) {
  for (NodeId node = 0; node < graph_.size(); ++node) {
    // Nothing is known of what the program's objects and those of earlier loads own.
    if (graph_[node].is_replaced || schedule.procedures[node].has_outer_objects) bar(node);
    if (!schedule.release_order.is_in_ring.empty() && schedule.release_order.is_in_ring[node]) bar(node);
    if (schedule.procedures[node].is_skipped) continue;
    for (const Edge& edge : graph_.edges_of(node)) {
      if (edge.hands_self && !edge.is_overridden) suspect(edge.to);
    }
  }
}

void RingGuard::note_unknown_owner(NodeId node) {
  std::vector<NodeId> passers;
  const auto add_users = [&](NodeId of, bool all) {
    for (const Users::Use& use : users_.of(of)) {
      if ((all || use.edge->may_keep_alive()) && gives_access(*use.edge) && !has_passed_on_[use.user]) {
        has_passed_on_[use.user] = true;
        passers.push_back(use.user);
      }
    }
  };
  add_users(node, false);
  while (!passers.empty()) {
    const NodeId passer = passers.back();
    passers.pop_back();
    for (const Edge& edge : graph_.edges_of(passer)) {
      if (gives_access(edge) && edge.to != node) suspect(edge.to);
    }
    add_users(passer, true);
  }
}

// A number or text that is read leads to nothing.
bool RingGuard::gives_access(const Edge& edge) const {
  if (edge.kind != Edge::Kind::reads) return edge.may_change();
  const Type* type = objects_[edge.slot].type;
  return type == nullptr || (!is_scalar(type->kind) && !is_text(type->kind));
}

// A suspect may have passed the object on to whatever it can change.
void RingGuard::suspect(NodeId node) {
  mark_reachable(node, is_suspect_, [this](NodeId next, std::vector<NodeId>& waiting) {
    bar(next);
    for (const Edge& edge : graph_.edges_of(next)) {
      if (gives_access(edge)) waiting.push_back(edge.to);
    }
  });
}

void RingGuard::bar(NodeId node) {
  mark_reachable(node, is_barred_, [this](NodeId next, std::vector<NodeId>& waiting) {
    for (const Users::Use& use : users_.of(next)) waiting.push_back(use.user);
  });
}

}  // namespace bootstrap::detail
