#include "plan/labels.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

Symbol global_name_of(const Schedule& schedule, NodeId node) {
  if (schedule.graph[node].role == Node::Role::object) {
    const ObjectInfo& object = schedule.objects[schedule.slot_of(node)];
    return object.is_local ? no_symbol : object.name;
  }
  const std::vector<Let>& lets = schedule.names.lets;
  const auto let = std::partition_point(lets.begin(), lets.end(), [node](const Let& one) { return one.node < node; });
  return let != lets.end() && let->node == node && !let->is_local ? let->name : no_symbol;
}

std::string label_of(const Schedule& schedule, NodeId node) {
  if (const Symbol name = global_name_of(schedule, node); name != no_symbol) return quote(schedule.names.symbols[name]);
  const Node::Role role = schedule.graph[node].role;
  const Class* const type = role == Node::Role::object ? schedule.objects[schedule.slot_of(node)].registered : nullptr;
  const std::string what = type != nullptr ? type->name() : role == Node::Role::extension ? "'extend'" : "a value";
  const std::span<const Step> steps = schedule.steps_of(node);
  return steps.empty()
             ? what
             : fmt::format("{} at {}", what, to_string(Place{schedule.graph[node].source, steps.front().span}));
}

}  // namespace bootstrap::detail
