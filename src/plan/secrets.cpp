#include "plan/secrets.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

class SecretFinder {
 public:
  explicit SecretFinder(std::span<const Schedule* const> earlier) : earlier_(earlier) {}

  Secrets find(const Schedule& first, NodeId start) {
    reach(first, start);
    while (!waiting_.empty()) {
      const auto [schedule, node] = waiting_.back();
      waiting_.pop_back();
      visit(*schedule, node);
    }
    Secrets secrets;
    for (const auto& [schedule, seen] : seen_) {
      for (const Secret& secret : schedule->secrets) {
        if (seen.nodes[secret.node]) add_spellings(secrets, secret.variable, secret.text);
      }
    }
    for (const Schedule* schedule : has_program_objects_ ? earlier_ : earlier_.first(0)) {
      for (const Secret& secret : schedule->secrets) add_spellings(secrets, secret.variable, secret.text);
    }
    return secrets;
  }

 private:
  struct Seen {
    explicit Seen(const Graph& graph) : users(graph), nodes(graph.size()) {}

    Users users;
    std::vector<bool> nodes;
  };

  void reach(const Schedule& schedule, NodeId node) {
    std::vector<bool>& nodes = seen_.try_emplace(&schedule, schedule.graph).first->second.nodes;
    if (!nodes[node]) waiting_.emplace_back(&schedule, node);
    nodes[node] = true;
  }

  void visit(const Schedule& schedule, NodeId node) {
    has_program_objects_ |= schedule.graph[node].is_replaced;
    for (const Edge& edge : schedule.graph.edges_of(node)) {
      if (!edge.is_overridden) reach(schedule, edge.to);
    }
    for (const Users::Use& use : seen_.at(&schedule).users.of(node)) {
      if (use.edge->may_change()) reach(schedule, use.user);
    }
    const std::vector<OuterEdge>& outer = schedule.outer_edges;
    auto edge =
        std::partition_point(outer.begin(), outer.end(), [node](const OuterEdge& one) { return one.from < node; });
    for (; edge != outer.end() && edge->from == node; ++edge) {
      reach(*edge->schedule, edge->to);
      // The other users of an earlier load's object are not among its edges.
      if (edge->schedule->graph[edge->to].role != Node::Role::object || !has_outer_users_.insert(&schedule).second)
        continue;
      for (const OuterEdge& other : outer) {
        if (other.schedule->graph[other.to].role == Node::Role::object) reach(schedule, other.from);
      }
    }
  }

  std::span<const Schedule* const> earlier_;
  std::map<const Schedule*, Seen> seen_;
  std::set<const Schedule*> has_outer_users_;
  std::vector<std::pair<const Schedule*, NodeId>> waiting_;
  bool has_program_objects_ = false;
};

}  // namespace

Secrets secrets_near(const Schedule& schedule, NodeId node, std::span<const Schedule* const> earlier) {
  if (std::all_of(earlier.begin(), earlier.end(), [](const Schedule* one) { return one->secrets.empty(); })) return {};
  return SecretFinder(earlier).find(schedule, node);
}

Explainer explainer_of(const Schedule& schedule) {
  return {*schedule.catalog, schedule.objects, schedule.names.symbols,
          [&schedule](std::string_view text, Secrets& secrets) {
            std::set<const Schedule*> all{&schedule};
            for (const OuterEdge& edge : schedule.outer_edges) all.insert(edge.schedule);
            for (const Schedule* one : all) {
              for (const Secret& secret : one->secrets) {
                if (contains(text, trim(secret.text))) add_spellings(secrets, secret.variable, secret.text);
              }
            }
          }};
}

}  // namespace bootstrap::detail
