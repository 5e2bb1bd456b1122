#pragma once

#include <unordered_set>

#include "bind/calls.hpp"

namespace bootstrap::detail {

// Finds the subject of a definition that starts from another object.
class TargetBinder {
 public:
  TargetBinder(Schedule& schedule, ObjectResolver& objects, MemberFinder& members, CallBinder& calls, Report& report)
      : schedule_(schedule), objects_(objects), members_(members), calls_(calls), report_(report) {}

  // Where that object is replaced, the items are then overridden.
  Subject extended(Definition& definition);
  // For `configure reference OBJECT.METHOD`. It fills in the type of its slot.
  Subject made(Definition& definition);
  // After its items.
  void finish(const Definition& definition, const Subject& subject);

  [[nodiscard]] bool has_guests() const { return has_guests_; }

 private:
  const Action* call_maker(Definition& definition, Subject& maker, const Operand& method);
  void add_edge(const Definition& definition, const ObjectResolver::Target& target, bool is_guest);

  Schedule& schedule_;
  ObjectResolver& objects_;
  MemberFinder& members_;
  CallBinder& calls_;
  Report& report_;
  std::unordered_set<NodeId> outer_parts_;  // the objects that are borrowed from those of earlier loads
  bool has_guests_ = false;
};

}  // namespace bootstrap::detail
