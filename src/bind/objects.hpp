#pragma once

#include <unordered_map>

#include "bind/classes.hpp"
#include "bind/members.hpp"
#include "bind/roster.hpp"
#include "expand/definition.hpp"
#include "plan/schedule.hpp"

namespace bootstrap::detail {

// Gives a slot to each object that a definition's values name, and adds the steps that read members.
class ObjectResolver {
 public:
  // The object that a definition works on, in place of one of its own.
  struct Target {
    Operand object;                // invalid after a fault
    std::uint32_t first_slot = 0;  // of the object that the way to it starts at
  };

  ObjectResolver(Schedule& schedule, ClassFinder& classes, MemberFinder& members, Roster& roster, Report& report)
      : schedule_(schedule), classes_(classes), members_(members), roster_(roster), report_(report) {}

  void begin() {
    scratch_.reuse();
    if (!borrowed_items_.empty()) borrowed_items_ = {};
  }

  // In place.
  void resolve(Definition& definition, const Item& item);
  // An edge to each object in the item's values, where no parameter says what is done with it.
  void add_edges(Definition& definition, const Item& item, Edge::Kind kind);

  // For the item's first value, but without its last `rest` names. It adds no edge.
  Target target(Definition& definition, const Item& item, std::size_t rest);
  // The part of an object that these members lead to. A copy on the way is a fault.
  Operand part_of(Operand object, std::span<const Operand> names, const Definition& definition, const Item& item);
  // Has the slots from this one on released before the object that they lead into.
  void note_targets(std::uint32_t first_slot);
  // The node that owns the object in this slot, or no_node for one of an earlier load.
  [[nodiscard]] NodeId owner_of(std::uint32_t slot) const;

  Operand take(const Roster::Entry& entry, Place place);
  // Counts the items of a list that no file has written. False, with a fault the first time, once they are too many.
  bool may_gather(std::size_t count, Place place);
  std::span<Operand> make_items(std::size_t count) { return scratch_.make_array<Operand>(count); }
  void add_outer_edge(const BuiltLoad& load, NodeId to);

 private:
  // The value that is being resolved.
  struct Site {
    const Definition& definition;
    const Item& item;
    std::uint32_t value;
  };

  Operand resolved(const Operand& value, const Site& site);
  Operand object_of(const Operand& value, const Site& site);
  Operand all_of(const Operand& value, const Site& site);
  Operand member_of(const Operand& value, const Site& site);
  Operand read_member(const Operand& object, const Operand& name, bool is_last, const Site& site);
  const Action* choose_reader(const ObjectInfo& object, const Operand& name);
  Operand borrow(const Operand& operand, const BuiltLoad& load);
  void add_edge(std::uint32_t to_slot, std::uint32_t slot, Edge::Kind kind, Span span, const Site& site);

  Schedule& schedule_;
  ClassFinder& classes_;
  MemberFinder& members_;
  Roster& roster_;
  Report& report_;
  Arena scratch_;
  std::unordered_map<std::uint32_t, std::uint32_t>
      owners_;  // by slot, for a member that may be a target: what it is read from
  std::size_t gathered_ = 0;
  // Lists share their parts, and copying each use would take exponential time.
  std::unordered_map<const Operand*, std::span<const Operand>> borrowed_items_;
};

}  // namespace bootstrap::detail
