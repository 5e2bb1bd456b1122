#include "compute/syllad/printing.hpp"

#include <algorithm>

#include "compute/syllad/classes.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_printed_value = 2;

// The items of `progress` are the lists that have been begun, each followed by its next position.
void begin_list(Heap& heap, Object& progress, Value list) {
  std::vector<Value>& begun = progress.items;
  heap.spend(begun.size() / 32);
  if (std::any_of(begun.begin(), begun.end(),
                  [&](Value other) { return other.is_object() && other.object == list.object; })) {
    progress.text += "[...]";
    return;
  }
  Heap::require_depth(begun.size() / 2);
  progress.text += '[';
  begun.insert(begun.end(), {list, integer_value(0)});
}

// Writes all that comes before it. By position, as a `toString` may change a list.
std::optional<Value> next_to_print(Object& progress, Arguments values, std::string_view separator) {
  for (std::vector<Value>& begun = progress.items; !begun.empty(); begun.resize(begun.size() - 2)) {
    const std::vector<Value>& items = begun[begun.size() - 2].object->items;
    const std::size_t position = to_size(begun.back().integer++);
    if (position < items.size()) {
      if (position != 0) progress.text += ", ";
      return items[position];
    }
    progress.text += ']';
  }
  if (progress.position >= values.size()) return std::nullopt;
  if (progress.position != 0) progress.text += separator;
  return values[progress.position++];
}

}  // namespace

std::string_view enumerator_name(Value value) { return value.type->enumeration->members[to_size(value.integer)]; }

void append_single(std::string& text, Value value) {
  switch (value.type->kind) {
    case Kind::null:
      text += "null";
      break;
    case Kind::boolean:
      text += value.integer != 0 ? "true" : "false";
      break;
    case Kind::integer:
      text += std::to_string(value.integer);
      break;
    case Kind::string:
    case Kind::buffer:
      text += value.object->text;
      break;
    case Kind::enumerator:
      text.append(value.type->enumeration->name).append(".").append(enumerator_name(value));
      break;
    case Kind::enumeration:
      text += value.type->enumeration->name;
      break;
    case Kind::function:
      text.append("<function ").append(value.object->function->name).append(">");
      break;
    case Kind::instance:
      text.append("<").append(value.type->owner->name).append(">");
      break;
    case Kind::class_:
      text.append("<class ").append(value.type->owner->name).append(">");
      break;
    case Kind::file:
      text += "<file>";
      break;
    case Kind::timer:
      text += "<timer>";
      break;
    case Kind::unset:
      text += "<no value>";
      break;
    default:
      text += "<iterator>";
  }
}

std::optional<Value> print_some(Heap& heap, Object& progress, Arguments values, std::string_view separator) {
  while (true) {
    const std::size_t before = progress.text.size();
    const std::optional<Value> value = next_to_print(progress, values, separator);
    if (!value) return std::nullopt;
    const bool is_own = value->type->kind == Kind::instance && find_member(*value->type, "toString") != nullptr;
    if (value->type->is_sequence()) {
      begin_list(heap, progress, *value);
    } else if (!is_own) {
      append_single(progress.text, *value);
    }
    heap.spend(steps_per_printed_value);
    heap.spend_on_bytes(progress.text.size() - before);
    Heap::require_room(progress.text.size());
    if (is_own) return value;
  }
}

}  // namespace bootstrap::detail::syllad
