// plan: what `bind` makes and `run` follows, the inside of a Plan.
//
// Its graph has a node for each definition. Each node has a procedure, the steps that build it, with names resolved,
// overloads chosen and literals converted. Order and pruning are functions over the graph.
#pragma once

#include <bootstrap/options.hpp>
#include <memory>
#include <unordered_map>
#include <vector>

#include "catalog/catalog.hpp"
#include "erasure/slot.hpp"
#include "expand/names.hpp"
#include "fit/object_info.hpp"
#include "graph/release.hpp"
#include "values/secrets.hpp"
#include "values/storage.hpp"

namespace bootstrap::detail {

// Each step takes the next of the schedule's arguments.
struct Step {
  enum class Op : std::uint8_t {
    construct,
    with,
    call,
    finally,
    read,       // takes two: the slot that is read, and the slot for the result
    configure,  // takes none
    make,       // a method of its target gives the object
  };

  Step(Op what, ShortSpan where, const Action& how, bool with_target = false)
      : op(what),
        has_target(with_target),
        argument_count(static_cast<std::uint8_t>(what == Op::read ? 2 : how.function->arity + (with_target ? 1 : 0))),
        span(where),
        action(&how) {}

  Op op : 3;
  bool has_late_values : 1 = false;
  bool is_at_shutdown : 1 = false;  // a `finally`, or a read for the one that follows
  bool has_target : 1;              // its last argument is the slot that it works on, in place of the node's object
  std::uint8_t argument_count;      // at hand, as it is two pointers away otherwise
  ShortSpan span;
  const Action* action;
};

// A node's steps and slots, up to the next one's. An object's own slot comes first, then that of its Configurable if it
// has one, then those of the members that it reads. That of an `extend` only keeps what its calls are lent.
struct Procedure {
  std::uint32_t first_step;
  std::uint32_t first_argument;
  std::uint32_t first_slot;
  bool has_factory : 1 = false;
  bool is_skipped : 1 = false;
  bool has_finally : 1 = false;
  bool has_outer_objects : 1 = false;  // some of its slots are borrowed from earlier loads
};

// A `with` that goes to Configurable::configure.
struct RestProperty {
  std::string_view name;
  Operand value;
};

// A slot that is filled with an object from an earlier load or from the program.
struct Borrowed {
  std::uint32_t slot;
  const Slot* from;
};

struct Schedule;

struct BuiltLoad {
  const Schedule* schedule;
  Slot* slots;
  bool is_view = false;  // the owner in each slot keeps all that its object needs

  [[nodiscard]] std::span<Slot> slots_of(NodeId node) const;
};

// An edge to a node of an earlier load.
struct OuterEdge {
  NodeId from;
  NodeId to;
  const Schedule* schedule;
};

// It points into the loads that it was bound against, so whoever holds it holds them too.
struct Schedule {
  struct Given {
    Slot slot;
    std::unique_ptr<Class> type;
  };

  void add_node(const Node& node);
  // Ends the latest procedure.
  void close() {
    Procedure& next = procedures.emplace_back();
    next.first_step = narrow(steps.size());
    next.first_argument = narrow(arguments.size());
    next.first_slot = narrow(objects.size());
  }

  // A point in the latest procedure, for taking back the steps of what is only checked.
  struct Mark {
    std::size_t steps, arguments;
  };

  [[nodiscard]] Mark mark() const { return {steps.size(), arguments.size()}; }
  void drop_since(Mark mark) {
    while (steps.size() > mark.steps) steps.pop_back();
    arguments.resize(mark.arguments);
  }

  // For the latest node.
  std::uint32_t add_slot() {
    objects.emplace_back().node = graph.last();
    return narrow(objects.size() - 1);
  }

  // Fills `slot` with an object that the program made.
  void give(std::uint32_t slot, const GivenObject& object);

  [[nodiscard]] std::uint32_t slot_of(NodeId node) const { return procedures[node].first_slot; }
  [[nodiscard]] std::span<const Step> steps_of(NodeId node) const {
    return {steps.data() + procedures[node].first_step, steps.data() + procedures[node + 1].first_step};
  }
  [[nodiscard]] const Argument* arguments_of(NodeId node) const {
    return arguments.data() + procedures[node].first_argument;
  }
  [[nodiscard]] Operand operand_of(Binding binding) const;

  std::shared_ptr<const Catalog> catalog;
  std::shared_ptr<Storage> storage = std::make_shared<Storage>();
  NameTable names;
  Graph graph;
  std::vector<OuterEdge> outer_edges;
  std::vector<Secret> secrets;  // in the order of their nodes

  std::vector<Procedure> procedures;  // by node, and one more that marks the end
  std::vector<Step> steps;
  std::vector<Argument> arguments;
  std::vector<ObjectInfo> objects;  // by slot
  std::vector<Operand> let_values;  // as in `names`, with their objects resolved
  std::vector<Borrowed> borrowed;
  std::vector<std::unique_ptr<Given>> given;
  std::unordered_map<NodeId, std::vector<RestProperty>> rest;
  std::vector<std::uint32_t> targets;  // the slots that hold the way to a part of an object, and must go before that
  ReleaseOrder release_order;          // empty where that is newest first
  std::size_t jobs = 1;
  WarningHandler on_warning;
};

inline std::span<Slot> BuiltLoad::slots_of(NodeId node) const {
  return {slots + schedule->slot_of(node), slots + schedule->slot_of(node + 1)};
}

inline void Schedule::add_node(const Node& node) {
  graph.add_node(node);
  close();
}

}  // namespace bootstrap::detail
