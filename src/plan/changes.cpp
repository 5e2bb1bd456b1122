#include "plan/changes.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "plan/labels.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

// "'with size'".
std::string item_of(const Step& step) {
  if (step.op == Step::Op::construct || step.op == Step::Op::make || step.op == Step::Op::configure)
    return "'construct'";
  const std::string& name = step.action->routine->name;
  if (step.op == Step::Op::read) return fmt::format("'.{}'", name);
  if (step.op != Step::Op::with) return fmt::format("'{} {}'", step.op == Step::Op::call ? "call" : "finally", name);
  const bool is_prefixed = lower(name).starts_with("set") || lower(name).starts_with("add");
  return fmt::format("'with {}'", is_prefixed && !without_prefix(name).empty() ? without_prefix(name) : name);
}

// It names the items, and never a value, which may come from the environment.
std::string differing_items(const std::vector<StepPrint>& old_steps, const std::vector<StepPrint>& steps) {
  std::map<std::pair<std::uint64_t, std::uint64_t>, int> balance;
  for (const StepPrint& one : old_steps) --balance[{one.shape, one.live}];
  for (const StepPrint& one : steps) ++balance[{one.shape, one.live}];
  std::vector<std::string> items;
  for (const std::vector<StepPrint>* side : {&steps, &old_steps}) {
    for (const StepPrint& one : *side) {
      const std::string item = balance[{one.shape, one.live}] != 0 ? item_of(*one.step) : "";
      if (!item.empty() && std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
    }
  }
  if (items.empty()) return "its definition differs";
  return join(items, ", ") + (items.size() == 1 ? " differs" : " differ");
}

// Finds the node under which a node is reported.
class Spokesmen {
 public:
  explicit Spokesmen(const PrintedSchedule& plan) : plan_(plan) {}

  NodeId of(NodeId node) {
    const Schedule& schedule = *plan_.schedule;
    while (plan_[node].name == 0) {
      const NodeId next =
          schedule.graph[node].role == Node::Role::extension ? schedule.graph.host_of(node) : owner_of(node);
      if (next == no_node || !visited_.insert(node).second) break;
      node = next;
    }
    visited_.clear();
    return node;
  }

  // A `let` is an object only where it holds the definition of one.
  bool is_reported(NodeId node) {
    if (plan_[node].shape == 0 || of(node) != node) return false;
    const std::span<const Edge> edges = plan_.schedule->graph.edges_of(node);
    return plan_.schedule->graph[node].role != Node::Role::let ||
           std::any_of(edges.begin(), edges.end(), [](const Edge& edge) { return edge.kind == Edge::Kind::contains; });
  }

 private:
  NodeId owner_of(NodeId node) {
    for (; next_ < plan_.size(); ++next_) {
      for (const Edge& edge : plan_.schedule->graph.edges_of(next_)) {
        if (edge.kind == Edge::Kind::contains && plan_.counts(next_, edge)) owners_[edge.to] = next_;
      }
    }
    const auto found = owners_.find(node);
    return found != owners_.end() ? found->second : no_node;
  }

  const PrintedSchedule& plan_;
  std::unordered_map<NodeId, NodeId> owners_;
  NodeId next_ = 0;
  std::set<NodeId> visited_;  // an `extend` may hold the very object that it extends
};

Change change_of(Change::Kind kind, const Schedule& schedule, NodeId node, std::string reason) {
  const Symbol name = global_name_of(schedule, node);
  return {kind, name != no_symbol ? std::string(schedule.names.symbols[name]) : "", label_of(schedule, node),
          std::move(reason)};
}

std::string reason_for(const Difference& difference, const PrintedSchedule& old, const PrintedSchedule& now,
                       NodeId node) {
  const Difference::Verdict& verdict = difference.verdicts[node];
  switch (verdict.cause) {
    case Difference::Cause::is_new:
      return "it is new";
    case Difference::Cause::is_not_running:
      return "an earlier reload could not bring it back";
    case Difference::Cause::need:
      return "it needs " + label_of(*now.schedule, verdict.other);
    case Difference::Cause::owner:
      return "it is nested in " + label_of(*now.schedule, verdict.other);
    case Difference::Cause::guest:
      return "an 'extend' of it, or an object that is borrowed from it, differs";
    case Difference::Cause::copy:
      return "it takes a value from " + label_of(*now.schedule, verdict.other);
    case Difference::Cause::none:
    case Difference::Cause::definition:
      break;
  }
  return differing_items(old.steps_of(difference.pairing.old_of[node]), now.steps_of(node));
}

}  // namespace

std::vector<Change> changes_in(const Difference& difference, const PrintedSchedule& old, const PrintedSchedule& now) {
  std::vector<Change> changes;
  Spokesmen before(old);
  for (NodeId node = 0; node < old.size(); ++node) {
    if (difference.pairing.new_of[node] != no_node || !before.is_reported(node)) continue;
    changes.push_back(change_of(Change::Kind::remove, *old.schedule, node, "it is gone"));
  }
  Spokesmen after(now);
  std::map<NodeId, Change> in_order;
  for (NodeId node = 0; node < now.size(); ++node) {
    const Difference::Verdict& verdict = difference.verdicts[node];
    if (!verdict.is_updated && (verdict.cause == Difference::Cause::none || !after.is_reported(node))) continue;
    const NodeId shown = after.of(node);
    const Change::Kind kind = verdict.is_updated                           ? Change::Kind::update
                              : verdict.cause == Difference::Cause::is_new ? Change::Kind::add
                                                                           : Change::Kind::rebuild;
    in_order.try_emplace(shown, change_of(kind, *now.schedule, shown, reason_for(difference, old, now, node)));
  }
  for (auto& [node, change] : in_order) changes.push_back(std::move(change));
  return changes;
}

}  // namespace bootstrap::detail
