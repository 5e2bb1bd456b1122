#include "compute/syllad/instances.hpp"

#include "compute/syllad/classes.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

// A class in a function has a value for each call, so only a subclass's value leads to the right one.
const Object& ancestor_of(Heap& heap, Value class_value, const Class& wanted) {
  for (; class_value.type->owner != &wanted; class_value = class_value.object->held) heap.spend(1);
  return *class_value.object;
}

// A method lies in the initializer, which has captured all that it needs.
Value bind_method(Heap& heap, Value instance, const Type& unbound, const Object& declarer) {
  std::vector<Value> cells;
  cells.reserve(unbound.method->captures.size());
  for (const Capture& capture : unbound.method->captures) cells.push_back(declarer.items[capture.slot]);
  const Value bound = heap.sequence(*unbound.inner, std::move(cells));
  bound.object->function = unbound.method;
  bound.object->held = instance;
  return bound;
}

}  // namespace

Value make_instance(Heap& heap, Value class_value, Value class_name) {
  const Class& owner = *class_value.type->owner;
  const Value instance = heap.sequence(owner.instance_type, std::vector<Value>(owner.members.size()));
  instance.object->held = class_value;
  instance.object->items[Class::name_slot] = class_name;
  return instance;
}

Value field_value(Heap& heap, Value instance, std::uint32_t slot) {
  Value& field = instance.object->items[slot];
  if (field.type != nullptr && field.type->kind == Kind::method) {
    field = bind_method(heap, instance, *field.type, *field.object);
  }
  return field;
}

Value member_value(Heap& heap, Value owner, std::string_view name) {
  heap.spend(2 + name.size() / 8);
  const Type& type = *owner.type;
  if (const Member* const member = find_member(type, name)) {
    if (type.kind == Kind::instance) return field_value(heap, owner, member->slot);
    return ancestor_of(heap, owner, *member->owner).items[member->owner->initializer.captures.size() + member->slot];
  }
  if (type.kind != Kind::enumeration || !type.enumeration->positions.contains(name)) {
    throw Failure(fmt::format("{} has no member {}", name_of(type), quote(name)));
  }
  return scalar(type.enumeration->member_type, to_signed(type.enumeration->positions.at(name)));
}

Value inherited_method(Heap& heap, Value instance, const Type& unbound) {
  return bind_method(heap, instance, unbound, ancestor_of(heap, instance.object->held, *unbound.owner));
}

}  // namespace bootstrap::detail::syllad
