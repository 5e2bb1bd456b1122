#include "plan/start_order.hpp"

#include <algorithm>
#include <map>

namespace bootstrap::detail {
namespace {

enum class Touch : std::uint8_t {
  waits,  // for the changes so far
  reads,
  changes,
};

// Who has had an object last.
struct Turns {
  NodeId changer = no_node;
  std::vector<NodeId> readers;  // since then
};

bool is_thread_safe(const ObjectInfo& object) {
  return object.registered != nullptr && object.registered->is_thread_safe();
}

class StartOrder {
 public:
  explicit StartOrder(const Schedule& schedule)
      : schedule_(schedule), wholes_(schedule.graph.size()), turns_(schedule.graph.size()) {}

  std::vector<Links::Link> run(const std::vector<bool>& wanted) {
    auto borrowed = schedule_.borrowed.begin();
    for (node_ = 0; node_ < schedule_.graph.size(); ++node_) {
      wholes_[node_] = whole_of(node_);
      for (; borrowed != schedule_.borrowed.end() && borrowed->slot < schedule_.slot_of(node_ + 1); ++borrowed) {
        if (wanted[node_])
          touch(outer_turns_[borrowed->from->address], touch_of_outer(schedule_.objects[borrowed->slot]));
      }
      for (const Edge& edge : wanted[node_] ? schedule_.graph.edges_of(node_) : std::span<const Edge>()) {
        if (edge.is_overridden) continue;
        if (wanted[edge.to]) links_.emplace_back(edge.to, node_);
        touch(turns_[wholes_[edge.to]], touch_of(edge));
      }
    }
    return std::move(links_);
  }

 private:
  // To change a part of an object is to change the object.
  [[nodiscard]] NodeId whole_of(NodeId node) const {
    for (const Edge& edge : schedule_.graph.edges_of(node)) {
      const bool is_part = edge.kind == Edge::Kind::reads && schedule_.graph[node].role == Node::Role::let &&
                           !schedule_.objects[edge.slot].is_copy;
      if (!edge.is_overridden && (is_part || edge.kind == Edge::Kind::extends)) return wholes_[edge.to];
    }
    return node;
  }

  [[nodiscard]] bool reads_without_const() const {
    const std::span<const Step> steps = schedule_.steps_of(node_);
    return std::any_of(steps.begin(), steps.end(),
                       [](const Step& step) { return step.op == Step::Op::read && !step.action->function->is_const; });
  }

  // Whether the node changes what it has read or borrowed, as far as its own slots tell.
  [[nodiscard]] bool may_change_own_slots() const {
    const auto objects =
        std::span(schedule_.objects).first(schedule_.slot_of(node_ + 1)).subspan(schedule_.slot_of(node_));
    return schedule_.procedures[node_].has_factory || reads_without_const() ||
           std::any_of(objects.begin(), objects.end(),
                       [](const ObjectInfo& object) { return object.may_be_changed && !object.is_copy; });
  }

  [[nodiscard]] bool changes_own_slots() {
    if (std::exchange(judged_, node_) != node_) changes_own_slots_ = may_change_own_slots();
    return changes_own_slots_;
  }

  Touch touch_of(const Edge& edge) {
    if (edge.kind == Edge::Kind::names || edge.kind == Edge::Kind::contains) return Touch::waits;
    if (edge.kind == Edge::Kind::extends) return Touch::changes;
    if (edge.kind != Edge::Kind::reads)
      return edge.is_const || is_thread_safe(schedule_.objects[edge.slot]) ? Touch::reads : Touch::changes;
    const bool is_safe = schedule_.graph[edge.to].role == Node::Role::object &&
                         is_thread_safe(schedule_.objects[schedule_.slot_of(edge.to)]);
    const ObjectInfo& member = schedule_.objects[edge.slot];
    const bool is_harmless = member.is_copy || member.is_const || is_thread_safe(member);
    return (is_safe && is_harmless) || !changes_own_slots() ? Touch::reads : Touch::changes;
  }

  Touch touch_of_outer(const ObjectInfo& object) {
    if (schedule_.graph[node_].role == Node::Role::extension) return Touch::changes;
    const std::span<const Step> steps = schedule_.steps_of(node_);
    const bool has_maker =
        std::any_of(steps.begin(), steps.end(), [](const Step& step) { return step.op == Step::Op::make; });
    return !is_thread_safe(object) && (has_maker || changes_own_slots()) ? Touch::changes : Touch::reads;
  }

  void touch(Turns& turns, Touch how) {
    if (turns.changer != no_node && turns.changer != node_) links_.emplace_back(turns.changer, node_);
    if (how == Touch::reads) turns.readers.push_back(node_);
    if (how != Touch::changes) return;
    for (const NodeId reader : std::exchange(turns.readers, {})) {
      if (reader != node_) links_.emplace_back(reader, node_);
    }
    turns.changer = node_;
  }

  const Schedule& schedule_;
  NodeId node_ = 0;
  NodeId judged_ = no_node;
  bool changes_own_slots_ = false;
  std::vector<NodeId> wholes_;
  std::vector<Turns> turns_;
  std::map<ConstAddress, Turns> outer_turns_;
  std::vector<Links::Link> links_;
};

}  // namespace

std::vector<Links::Link> start_order_of(const Schedule& schedule, const std::vector<bool>& wanted) {
  return StartOrder(schedule).run(wanted);
}

}  // namespace bootstrap::detail
