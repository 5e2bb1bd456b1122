#include "compute/syllad/convert.hpp"

#include <algorithm>

#include "compute/syllad/printing.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_read_value = 2;
constexpr std::size_t steps_per_datum = 16;

bool take_room(Heap& heap, Value value, std::size_t& room, std::size_t depth) {
  heap.spend(1);
  const std::size_t bytes = sizeof(Datum) + (value.is_object() ? value.object->text.size() : 0);
  if (bytes > room) return false;
  room -= bytes;
  if (!value.type->is_sequence()) return true;
  if (depth == limits::nesting) return false;
  const std::vector<Value>& items = value.object->items;
  return std::all_of(items.begin(), items.end(), [&](Value item) { return take_room(heap, item, room, depth + 1); });
}

Datum::Kind datum_kind(const Type& type) {
  switch (type.kind) {
    case Kind::null:
      return Datum::Kind::null;
    case Kind::boolean:
      return Datum::Kind::boolean;
    case Kind::integer:
      return Datum::Kind::integer;
    case Kind::string:
      return Datum::Kind::text;
    case Kind::enumerator:
      return Datum::Kind::enumerator;
    default:
      return type.is_sequence() ? Datum::Kind::list : Datum::Kind::other;
  }
}

void fill(Heap& heap, Datum& datum, Value value, const std::string& secret_of) {
  datum.kind = datum_kind(*value.type);
  datum.secret_of = secret_of;
  if (!value.is_object()) datum.integer = value.integer;
  if (datum.kind == Datum::Kind::list) {
    datum.items.reserve(value.object->items.size());
    for (const Value& item : value.object->items) fill(heap, datum.items.emplace_back(), item, secret_of);
  } else if (datum.kind == Datum::Kind::enumerator) {
    datum.text = enumerator_name(value);
  } else {
    append_single(datum.text, value);
  }
  heap.spend(steps_per_datum);
  heap.spend_on_bytes(datum.text.size());
}

Value read_enumerator(Runtime& runtime, const std::string& name, const Type& wanted) {
  const Enumeration* owner = wanted.enumeration;
  if (owner == nullptr || !owner->positions.contains(name)) owner = runtime.types.enumeration_with(name);
  if (owner == nullptr) return runtime.heap.text(name);
  return scalar(owner->member_type, to_signed(owner->positions.at(name)));
}

Value read(Runtime& runtime, const Datum& datum, const Type& wanted, std::string& secret_of, std::size_t depth) {
  if (wanted.kind == Kind::nullable) return read(runtime, datum, *wanted.inner, secret_of, depth);
  runtime.heap.spend(steps_per_read_value);
  if (secret_of.empty()) secret_of = datum.secret_of;
  if (datum.kind == Datum::Kind::null) return null_value();
  if (datum.kind == Datum::Kind::boolean) return boolean_value(datum.integer != 0);
  if (datum.kind == Datum::Kind::integer) return integer_value(datum.integer);
  if (datum.kind == Datum::Kind::enumerator) return read_enumerator(runtime, datum.text, wanted);
  if (datum.kind != Datum::Kind::list) return runtime.heap.text(datum.text);

  Heap::require_depth(depth);
  const Type& wanted_element = wanted.is_sequence() ? *wanted.inner : types::whatever;
  bool is_as_wanted = !wanted_element.is_open();
  const Type* shared = nullptr;
  std::vector<Value> items;
  items.reserve(datum.items.size());
  for (const Datum& item : datum.items) {
    const Type& type = *items.emplace_back(read(runtime, item, wanted_element, secret_of, depth + 1)).type;
    shared = share(shared, type);
    is_as_wanted = is_as_wanted && fits(type, wanted_element);
  }
  const Type& element = is_as_wanted || shared == nullptr ? wanted_element : *shared;
  return runtime.heap.sequence(runtime.types.derive(Kind::list, element), std::move(items));
}

}  // namespace

std::optional<Datum> to_datum(Heap& heap, Value value, const std::string& secret_of, std::size_t& room) {
  std::size_t left = room;
  if (!take_room(heap, value, left, 0)) return std::nullopt;
  room = left;
  Datum datum;
  fill(heap, datum, value, secret_of);
  return datum;
}

Value from_datum(Runtime& runtime, const Datum& datum, const Type& wanted, std::string& secret_of) {
  return read(runtime, datum, wanted, secret_of, 0);
}

}  // namespace bootstrap::detail::syllad
