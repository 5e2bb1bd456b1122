#pragma once

#include <unordered_map>

#include "bind/members.hpp"
#include "expand/definition.hpp"
#include "plan/schedule.hpp"

namespace bootstrap::detail {

// Gives a slot to each object that a definition's values name, and adds the steps that read members.
class ObjectResolver {
 public:
  ObjectResolver(Schedule& schedule, MemberFinder& members, Report& report)
      : schedule_(schedule), members_(members), report_(report) {}

  void begin() {
    scratch_.reuse();
    if (!borrowed_items_.empty()) borrowed_items_ = {};
  }

  // In place.
  void resolve(Definition& definition, const Item& item);
  // An edge to each object in the item's values, where no parameter says what is done with it.
  void add_edges(Definition& definition, const Item& item, Edge::Kind kind);
  // The value with lists that last as long as the schedule.
  Operand lasting(Operand value);

 private:
  // The value that is being resolved.
  struct Site {
    const Definition& definition;
    const Item& item;
    std::uint32_t value;
  };

  Operand resolved(const Operand& value, const Site& site);
  Operand object_of(const Operand& value, const Site& site);
  Operand member_of(const Operand& value, const Site& site);
  Operand read_member(const Operand& object, const Operand& name, bool is_last, const Site& site);
  const Action* choose_reader(const ObjectInfo& object, const Operand& name);
  Operand borrow(const Operand& operand, const BuiltLoad& load);
  void add_edge(std::uint32_t to_slot, std::uint32_t slot, Edge::Kind kind, Span span, const Site& site);

  Schedule& schedule_;
  MemberFinder& members_;
  Report& report_;
  Arena scratch_;
  // Lists share their parts, and copying each use would take exponential time.
  std::unordered_map<const Operand*, std::span<const Operand>> borrowed_items_;
};

}  // namespace bootstrap::detail
