#include "compute/syllad/comparison.hpp"

#include <algorithm>

namespace bootstrap::detail::syllad {

bool has_type(Heap& heap, Value value, const Type& type) {
  if (value.type == &type) return true;
  heap.spend(type.depth);
  return fits(*value.type, type);
}

bool try_cast(Runtime& runtime, Value& value, const Type& type) {
  Heap& heap = runtime.heap;
  const Type& target = type.kind == Kind::nullable ? *type.inner : type;
  if (!value.type->is_sequence() || !target.is_sequence()) return has_type(heap, value, type);
  const Type& element = *value.type->inner;
  heap.spend(target.depth + element.depth);
  if (fits(*value.type, target) && (!element.is_open() || target.inner->is_open())) return true;
  if (value.type->kind > target.kind) return false;
  if (!fits(element, *target.inner) && !fits(*target.inner, element)) return false;
  const std::vector<Value>& items = value.object->items;
  heap.spend(items.size());
  const auto is_fit = [&](Value item) { return item.type->kind == Kind::unset || has_type(heap, item, *target.inner); };
  if (!std::all_of(items.begin(), items.end(), is_fit)) return false;
  // The same list, which from now on passes for what it was cast to.
  if (!fits(*value.type, target)) value.type = &runtime.types.derive(value.type->kind, *target.inner);
  return true;
}

bool are_equal(Heap& heap, Value left, Value right) {
  if (left.type->kind != right.type->kind) return false;
  if (!left.is_object()) return left.type == right.type && left.integer == right.integer;
  if (left.object == right.object) return true;
  if (left.type->kind == Kind::function) {
    return left.object->function == right.object->function && left.object->function->native != nullptr;
  }
  if (left.type->kind != Kind::string || left.object->text.size() != right.object->text.size()) return false;
  heap.spend_on_bytes(left.object->text.size());
  return left.object->text == right.object->text;
}

}  // namespace bootstrap::detail::syllad
