#include "plan/schedule.hpp"

#include "erasure/releasable.hpp"

namespace bootstrap::detail {

void Schedule::give(std::uint32_t slot, const GivenObject& object) {
  Given& held = *given.emplace_back(std::make_unique<Given>());
  held.slot.address = object.owner.get();
  held.slot.owner = object.owner;
  held.type = catalog->class_of(object);
  borrowed.push_back({slot, &held.slot});

  ObjectInfo& info = objects[slot];
  info.type = object.type;
  info.registered = held.type.get();
  info.is_const = object.is_const;
  info.is_listed = info.is_from_program = true;
  info.must_be_shared = custody_of(object.owner) == Custody::shared;
}

Operand Schedule::operand_of(Binding binding) const {
  return binding.kind == Binding::Kind::let ? let_values[binding.index]
                                            : object_at(slot_of(binding.index), names.place_of(binding));
}

}  // namespace bootstrap::detail
