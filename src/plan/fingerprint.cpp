#include "plan/fingerprint.hpp"

#include <algorithm>

#include "erasure/digest.hpp"
#include "plan/labels.hpp"

namespace bootstrap::detail {
namespace {

class StepDigester {
 public:
  StepDigester(const Schedule& schedule, const std::vector<Fingerprint>& nodes)
      : schedule_(schedule), nodes_(nodes), arguments_(schedule.storage->recipes) {}

  StepPrint print(NodeId node, const Step& step, const Argument* arguments) {
    const Action& action = *step.action;
    arguments_.slots.clear();
    arguments_.has_recipes = false;
    Digest values;
    // The actions of an object that the program gave are made anew for each check, and their routines are not.
    action.routine != nullptr ? values.add_address(action.routine) : values.add_address(action.owner->declaration());
    values.add(static_cast<std::uint64_t>(step.op) << 8U | static_cast<std::uint64_t>(action.role));
    for (const Argument& argument : std::span(arguments, step.argument_count)) arguments_.add(argument, values);
    for (const std::uint32_t slot : arguments_.slots) add_slot(node, slot, values);

    bool lends = arguments_.has_recipes;
    const Function& function = *action.function;
    for (std::size_t i = 0; function.parameters != nullptr && i < function.arity; ++i) {
      const Type& type = *function.parameters[i].type;
      lends |= type.borrows &&
               (type.kind != Kind::pointer || !arguments[i].is_object() || type.parts[0]->kind != Kind::object);
    }
    const bool is_live = action.is_live && step.op == Step::Op::with && !schedule_.procedures[node].has_factory &&
                         arguments_.slots.size() == (step.has_target ? 1 : 0);
    if (!is_live) return {&step, arguments, values.value(), 0, lends};
    Digest property;
    property.add(action.routine->name);
    if (step.has_target) add_slot(node, arguments_.slots[0], property);
    return {&step, arguments, property.value(), values.value(), lends};
  }

  void add_node(NodeId other, Digest& digest) const {
    digest.add(nodes_[other].name != 0 ? nodes_[other].name : nodes_[other].shape);
  }

  // One that waits for Configurable::configure.
  void add_operand(NodeId node, const Operand& value, Digest& digest) {
    digest.add(static_cast<std::uint64_t>(value.kind));
    digest.add(value.text);
    if (value.kind == Operand::Kind::object || value.kind == Operand::Kind::method)
      return add_slot(node, value.slot, digest);
    if (value.items.empty()) return;
    // Lists share their parts, and following each use would take exponential time.
    const std::pair key(value.items.data(), value.items.size());
    if (!lists_.contains(key)) {
      Digest items;
      for (const Operand& item : value.items) add_operand(node, item, items);
      lists_[key] = items.value();
    }
    digest.add(lists_[key]);
  }

 private:
  void add_slot(NodeId user, std::uint32_t slot, Digest& digest) const {
    const NodeId node = schedule_.objects[slot].node;
    digest.add(slot - schedule_.slot_of(node));
    if (node != user) add_node(node, digest);
  }

  const Schedule& schedule_;
  const std::vector<Fingerprint>& nodes_;
  ArgumentDigester arguments_;
  std::map<std::pair<const Operand*, std::size_t>, std::uint64_t> lists_;
};

bool holds_something(const Schedule& schedule, NodeId node) {
  if (schedule.procedures[node].is_skipped) return schedule.graph[node].is_replaced;
  const std::span<const Edge> edges = schedule.graph.edges_of(node);
  return schedule.slot_of(node) != schedule.slot_of(node + 1) ||
         std::any_of(edges.begin(), edges.end(),
                     [](const Edge& edge) { return edge.kind == Edge::Kind::contains && !edge.is_overridden; });
}

std::uint64_t digest_of_name(const Schedule& schedule, NodeId node) {
  Symbol name = global_name_of(schedule, node);
  if (name == no_symbol) return 0;
  const auto& secret_names = schedule.names.secret_names;
  if (const auto secret = secret_names.empty() ? secret_names.end() : secret_names.find(node);
      secret != secret_names.end())
    name = secret->second;
  Digest digest;
  digest.add(schedule.names.symbols[name]);
  return digest.value();
}

}  // namespace

PrintedSchedule::PrintedSchedule(std::shared_ptr<const Schedule> checked)
    : schedule(std::move(checked)), nodes_(schedule->graph.size()) {
  StepDigester digester(*schedule, nodes_);
  auto borrowed = schedule->borrowed.begin();
  for (NodeId node = 0; node < size(); ++node) {
    Digest shape;
    for (; borrowed != schedule->borrowed.end() && borrowed->slot < schedule->slot_of(node + 1); ++borrowed) {
      shape.add_address(borrowed->from->address);
    }
    if (!holds_something(*schedule, node)) continue;
    Fingerprint& print = nodes_[node];
    print.name = digest_of_name(*schedule, node);
    const std::uint32_t first_slot = schedule->slot_of(node);
    // A kept node takes its slots along as they are.
    shape.add(schedule->slot_of(node + 1) - first_slot);
    for (std::uint32_t slot = first_slot; slot < schedule->slot_of(node + 1); ++slot) {
      const ObjectInfo& object = schedule->objects[slot];
      if (object.is_uniquely_owned || object.is_unread) shape.add((slot - first_slot) * 2 + (object.is_unread ? 1 : 0));
    }
    Digest live;
    const Argument* arguments = schedule->arguments_of(node);
    for (const Step& step : schedule->graph[node].is_replaced ? std::span<const Step>() : schedule->steps_of(node)) {
      const StepPrint one = digester.print(node, step, arguments);
      arguments += step.argument_count;
      shape.add(one.shape);
      if (one.live != 0) live.add(one.live);
      print.lends |= one.lends;
      print.reads_live |= step.op == Step::Op::read && step.action->is_live && !step.is_at_shutdown;
    }
    if (const auto rest = schedule->procedures[node].has_factory ? schedule->rest.find(node) : schedule->rest.end();
        rest != schedule->rest.end()) {
      print.lends = true;
      for (const RestProperty& property : rest->second) {
        shape.add(property.name);
        digester.add_operand(node, property.value, shape);
      }
    }
    for (const Edge& edge : schedule->graph.edges_of(node)) {
      if (counts(node, edge)) digester.add_node(edge.to, shape);
    }
    print.shape = shape.value();
    print.live = live.value();
  }
}

std::vector<StepPrint> PrintedSchedule::steps_of(NodeId node) const {
  StepDigester digester(*schedule, nodes_);
  std::vector<StepPrint> steps;
  const Argument* arguments = schedule->arguments_of(node);
  for (const Step& step : schedule->steps_of(node)) {
    steps.push_back(digester.print(node, step, arguments));
    arguments += step.argument_count;
  }
  return steps;
}

}  // namespace bootstrap::detail
