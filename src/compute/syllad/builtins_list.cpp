// The built-in functions for lists and iterators.

#include "compute/syllad/builtins.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t moves_per_step = 8;

std::size_t checked_count(Value count) {
  if (count.integer >= 0) return to_size(count.integer);
  throw Failure("a count cannot be negative", fmt::format("a count cannot be negative, but is {}", count.integer));
}

Value append(Runtime& runtime, Arguments arguments) {
  require_element(runtime.heap, *arguments[0].type, arguments[1]);
  runtime.heap.grow(sizeof(Value));
  items_of(arguments[0]).push_back(arguments[1]);
  return arguments[1];
}

Value insert(Runtime& runtime, Arguments arguments) {
  std::vector<Value>& items = items_of(arguments[0]);
  const std::int64_t index = arguments[1].integer;
  if (index != std::ssize(items)) checked_index(index, items.size());
  require_element(runtime.heap, *arguments[0].type, arguments[2]);
  runtime.heap.grow(sizeof(Value));
  runtime.heap.spend((items.size() - to_size(index)) / moves_per_step);
  items.insert(items.begin() + static_cast<std::ptrdiff_t>(index), arguments[2]);
  return arguments[2];
}

Value remove_at(Runtime& runtime, Arguments arguments) {
  std::vector<Value>& items = items_of(arguments[0]);
  const std::size_t index = checked_index(arguments[1].integer, items.size());
  const Value removed = items[index];
  runtime.heap.spend((items.size() - index) / moves_per_step);
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
  return removed;
}

Value clear(Runtime& /*runtime*/, Arguments arguments) {
  items_of(arguments[0]) = std::vector<Value>();
  return integer_value(0);
}

std::vector<Value>& some_items_of(Value sequence) {
  if (items_of(sequence).empty()) throw Failure("the list is empty");
  return items_of(sequence);
}

Value first(Runtime& /*runtime*/, Arguments arguments) { return some_items_of(arguments[0]).front(); }
Value last(Runtime& /*runtime*/, Arguments arguments) { return some_items_of(arguments[0]).back(); }

Value single(Runtime& /*runtime*/, Arguments arguments) {
  const std::vector<Value>& items = some_items_of(arguments[0]);
  if (items.size() > 1) throw Failure("the list has more than one element");
  return items.front();
}

Value pop(Runtime& runtime, Arguments arguments) {
  const Value removed = last(runtime, arguments);
  items_of(arguments[0]).pop_back();
  return removed;
}

Value add_lists(Runtime& runtime, Arguments arguments) {
  std::vector<Value> items;
  for (const Value& list : arguments) {
    Heap::require_room(items.size() + items_of(list).size(), sizeof(Value));
    items.insert(items.end(), items_of(list).begin(), items_of(list).end());
  }
  return runtime.heap.sequence(types::whatever_list, std::move(items));
}

Value sublist(Runtime& runtime, Arguments arguments) {
  const auto [begin, count] = checked_range(arguments, items_of(arguments[0]).size());
  const Arguments part = Arguments(items_of(arguments[0])).subspan(begin, count);
  return runtime.heap.sequence(types::whatever_list, {part.begin(), part.end()});
}

Value filled_list(Runtime& runtime, Arguments arguments) {
  const std::size_t count = checked_count(arguments[0]);
  Heap::require_room(count, sizeof(Value));
  return runtime.heap.sequence(
      types::whatever_list, std::vector<Value>(count, arguments.size() > 1 ? arguments[1] : scalar(types::unset, 0)));
}

Value range(Runtime& runtime, Arguments arguments) {
  const std::size_t count = checked_count(arguments[0]);
  Heap::require_room(count, sizeof(Value));
  std::vector<Value> numbers(count);
  for (std::size_t i = 0; i < count; ++i) numbers[i] = integer_value(to_signed(i));
  return runtime.heap.sequence(types::integer_list, std::move(numbers));
}

Value iterator(Runtime& runtime, Arguments arguments) {
  Object& object = runtime.heap.allocate();
  object.held = arguments[0];
  return object_value(runtime.types.derive(Kind::iterator, *arguments[0].type->inner), object);
}

Value next(Runtime& /*runtime*/, Arguments arguments) {
  Object& object = *arguments[0].object;
  return boolean_value(++object.position <= items_of(object.held).size());
}

Value current(Runtime& /*runtime*/, Arguments arguments) {
  const Object& object = *arguments[0].object;
  if (object.position == 0) throw Failure("the iterator has no element before the first call of 'next'");
  if (object.position > items_of(object.held).size()) throw Failure("the iterator is past its last element");
  return items_of(object.held)[object.position - 1];
}

}  // namespace

std::vector<Function> list_builtins() {
  using namespace types;
  static constexpr Type iterables{Kind::array, &whatever_iterable, 2};
  return {
      {"append", {&whatever, {&whatever_list, &anything}}, append},
      {"insert", {&whatever, {&whatever_list, &integer, &anything}}, insert},
      {"removeAt", {&whatever, {&whatever_list, &integer}}, remove_at},
      {"clear", {&integer, {&whatever_list}}, clear},
      {"pop", {&whatever, {&whatever_list}}, pop},
      {"first", {&whatever, {&whatever_iterable}}, first},
      {"last", {&whatever, {&whatever_iterable}}, last},
      {"single", {&whatever, {&whatever_iterable}}, single},
      {"copy", {&whatever_list, {&whatever_iterable}}, add_lists},
      {"addLists", {&whatever_list, {}, &iterables}, add_lists},
      {"sublist", {&whatever_list, {&whatever_iterable, &integer, &integer}, nullptr, 1}, sublist},
      {"filledList", {&whatever_list, {&integer, &anything}}, filled_list},
      {"sizedList", {&whatever_list, {&integer}}, filled_list},
      {"range", {&integer_list, {&integer}}, range},
      {"iterator", {&whatever_iterator, {&whatever_iterable}}, iterator},
      {"next", {&boolean, {&whatever_iterator}}, next},
      {"current", {&whatever, {&whatever_iterator}}, current},
  };
}

}  // namespace bootstrap::detail::syllad
