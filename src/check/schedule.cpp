#include "check/schedule.hpp"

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

void Schedule::give(std::uint32_t slot, const GivenObject& object, Report& report, Place place) {
  if (custody_of(object.owner) != Custody::released) return give(slot, object);
  report.error(Code::bad_option, place, "an earlier run has given this object's replacement to a unique_ptr")
      .note("make a new one for each run");
  objects[slot].type = nullptr;
}

Place Schedule::place_of(Binding binding) const {
  if (binding.kind == Binding::Kind::let) return lets[binding.index].place;
  const ObjectInfo& object = objects[binding.index];
  return {definitions[object.definition].source, object.span};
}

Operand Schedule::operand_of(Binding binding) const {
  if (binding.kind == Binding::Kind::let) return lets[binding.index].value;
  Operand operand;
  operand.kind = Operand::Kind::object;
  operand.slot = binding.index;
  operand.place = place_of(binding);
  return operand;
}

}  // namespace bootstrap::detail
