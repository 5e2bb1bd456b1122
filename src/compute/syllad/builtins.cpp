#include "compute/syllad/builtins.hpp"

#include <algorithm>
#include <array>

#include "compute/syllad/convert.hpp"
#include "compute/syllad/lexer.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_line = 16;
constexpr std::size_t longest_message = 1000;

std::string& text_of(Value value) { return value.object->text; }
std::vector<Value>& items_of(Value value) { return value.object->items; }

std::size_t checked_count(Value count) {
  if (count.integer >= 0) return to_unsigned(count.integer);
  throw Failure("a count cannot be negative", fmt::format("a count cannot be negative, but is {}", count.integer));
}

// The start and the length of the part from `arguments[1]` up to `arguments[2]`, or up to the end.
std::pair<std::size_t, std::size_t> checked_range(Arguments arguments, std::size_t size) {
  const std::int64_t begin = arguments[1].integer;
  const std::int64_t end = arguments.size() > 2 ? arguments[2].integer : to_signed(size);
  if (begin >= 0 && begin <= end && end <= to_signed(size)) return {to_unsigned(begin), to_unsigned(end - begin)};
  throw Failure("the range is out of bounds",
                fmt::format("the range from {} to {} is out of bounds for a length of {}", begin, end, size));
}

std::string joined(Heap& heap, Arguments values, std::string_view separator) {
  std::string text;
  for (const Value& value : values) {
    if (&value != values.data()) text += separator;
    heap.spend_on_bytes(separator.size());
    append_printed(heap, text, value);
  }
  return text;
}

std::size_t length_of(Heap& heap, std::string_view text) {
  heap.spend(text.size() / 4);
  return count_characters(text);
}

// Output and ending

Value write(Heap& heap, Console& console, Arguments arguments, std::string_view ending) {
  const std::string text = joined(heap, arguments, " ").append(ending);
  std::size_t lines = 1;
  for (const char character : text) lines += character == '\n' || character == '\r' ? 1 : 0;
  heap.spend(lines * steps_per_line + text.size() / 2);
  console.write(text);
  return null_value();
}

Value print(Runtime& runtime, Arguments arguments) { return write(runtime.heap, runtime.output, arguments, ""); }
Value print_line(Runtime& runtime, Arguments arguments) { return write(runtime.heap, runtime.output, arguments, "\n"); }
Value print_error(Runtime& runtime, Arguments arguments) {
  return write(runtime.heap, runtime.errors, arguments, "\n");
}

[[noreturn]] void fail_with(const std::string& message, Arguments text) {
  if (text.empty()) throw Failure(message);
  throw Failure(message, message + ": " + printable(first_characters(text_of(text[0]), longest_message)));
}

Value throw_text(Runtime& /*runtime*/, Arguments arguments) { fail_with("the script threw", arguments); }

Value assert_true(Runtime& /*runtime*/, Arguments arguments) {
  if (arguments[0].integer == 0) fail_with("assertion failed", arguments.subspan(1));
  return null_value();
}

Value exit_script(Runtime& /*runtime*/, Arguments arguments) {
  const std::int64_t status = arguments[0].integer;
  Failure failure("the script exited with a status other than 0",
                  fmt::format("the script exited with status {}", status));
  failure.code = Code::script_exit;
  // A process's status has eight bits, and a failure must not wrap around to success.
  if (status != 0) failure.exit_status = std::max(static_cast<int>(narrow(to_unsigned(status) & 0xFFU)), 1);
  throw Failure(std::move(failure));
}

// Integers

Value minimum(Runtime& /*runtime*/, Arguments arguments) {
  return integer_value(std::min(arguments[0].integer, arguments[1].integer));
}

Value maximum(Runtime& /*runtime*/, Arguments arguments) {
  return integer_value(std::max(arguments[0].integer, arguments[1].integer));
}

Value hex(Runtime& runtime, Arguments arguments) {
  return runtime.heap.text(fmt::format("{:x}", arguments[0].integer));
}

Value parse_int(Runtime& runtime, Arguments arguments) {
  const std::string& text = text_of(arguments[0]);
  runtime.heap.spend(text.size());
  std::string_view digits = trim(text);
  const bool is_negative = digits.starts_with('-');
  if (is_negative || digits.starts_with('+')) digits.remove_prefix(1);
  const std::optional<std::int64_t> number = read_integer(digits);
  // Only a literal may be one past the greatest integer.
  if (!number || (*number < 0 && !is_negative && digits.find_first_of("xX") == std::string_view::npos)) {
    throw Failure("the text is no 64-bit integer", quote(text) + " is no 64-bit integer");
  }
  return integer_value(is_negative ? to_signed(0 - to_unsigned(*number)) : *number);
}

// Strings

Value concat(Runtime& runtime, Arguments arguments) { return runtime.heap.text(joined(runtime.heap, arguments, "")); }

Value join_items(Runtime& runtime, Arguments arguments) {
  const std::string_view separator = arguments.size() > 1 ? text_of(arguments[1]) : std::string_view();
  return runtime.heap.text(joined(runtime.heap, items_of(arguments[0]), separator));
}

// Charges each false start, as a search can take quadratic time.
std::size_t search(Heap& heap, std::string_view text, std::string_view part, std::size_t from) {
  if (part.empty()) return from;
  while (true) {
    const std::size_t start = std::min(text.find(part[0], from), text.size());
    heap.spend_on_bytes(start - from);
    if (text.size() - start < part.size()) return std::string_view::npos;
    std::size_t same = 1;
    while (same < part.size() && text[start + same] == part[same]) ++same;
    heap.spend(1 + same / 8);
    if (same == part.size()) return start;
    from = start + 1;
  }
}

Value contains_string(Runtime& runtime, Arguments arguments) {
  return boolean_value(search(runtime.heap, text_of(arguments[0]), text_of(arguments[1]), 0) != std::string_view::npos);
}

Value characters(Heap& heap, std::string_view text, const Type& type) {
  std::vector<Value> items;
  while (!text.empty()) {
    const Character character = first_character(text);
    // A value from the environment may be no UTF-8.
    const std::size_t size = std::max<std::size_t>(character.size, 1);
    const char32_t code = character.size != 0 ? character.code : U'\uFFFD';
    items.push_back(type.inner == &types::integer ? integer_value(code) : heap.text(std::string(text.substr(0, size))));
    Heap::require_room(items.size(), sizeof(Value));
    text.remove_prefix(size);
  }
  return heap.sequence(type, std::move(items));
}

Value chars_of(Runtime& runtime, Arguments arguments) {
  return characters(runtime.heap, text_of(arguments[0]), types::string_iterable);
}

Value scalar_values(Runtime& runtime, Arguments arguments) {
  return characters(runtime.heap, text_of(arguments[0]), types::integer_iterable);
}

Value split_text(Runtime& runtime, Arguments arguments) {
  const std::string& text = text_of(arguments[0]);
  const std::string& separator = text_of(arguments[1]);
  if (separator.empty() && !text.empty()) return characters(runtime.heap, text, types::string_list);
  std::vector<Value> parts;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(search(runtime.heap, text, separator, begin), text.size());
    parts.push_back(runtime.heap.text(text.substr(begin, end - begin)));
    begin = end + std::max<std::size_t>(separator.size(), 1);
  }
  return runtime.heap.sequence(types::string_list, std::move(parts));
}

Value chr(Runtime& runtime, Arguments arguments) {
  const std::uint64_t code = to_unsigned(arguments[0].integer);
  if (code > UINT32_MAX || !is_scalar_value(narrow(code))) {
    throw Failure("the number is no Unicode scalar value",
                  fmt::format("{} is no Unicode scalar value", arguments[0].integer));
  }
  std::string text;
  append_character(text, narrow(code));
  return runtime.heap.text(std::move(text));
}

Value substring(Runtime& runtime, Arguments arguments) {
  std::string_view text = text_of(arguments[0]);
  const auto [begin, count] = checked_range(arguments, length_of(runtime.heap, text));
  text.remove_prefix(first_characters(text, begin).size());
  return runtime.heap.text(std::string(first_characters(text, count)));
}

std::string repeated(Heap& heap, std::string_view part, std::size_t count) {
  Heap::require_room(count, part.size());
  const std::size_t size = count * part.size();
  heap.spend_on_bytes(size);
  std::string text(part.substr(0, size));
  text.reserve(size);
  while (text.size() < size) text.append(text, 0, size - text.size());
  return text;
}

Value string_times(Runtime& runtime, Arguments arguments) {
  return runtime.heap.text(repeated(runtime.heap, text_of(arguments[0]), checked_count(arguments[1])));
}

Value pad_left(Runtime& runtime, Arguments arguments) {
  const std::string& text = text_of(arguments[0]);
  const std::int64_t length = to_signed(length_of(runtime.heap, text));
  const std::size_t missing = to_unsigned(std::max(arguments[1].integer, length) - length);
  return runtime.heap.text(repeated(runtime.heap, text_of(arguments[2]), missing) + text);
}

Value utf8_encode(Runtime& runtime, Arguments arguments) {
  const std::string& text = text_of(arguments[0]);
  Heap::require_room(text.size(), sizeof(Value));
  std::vector<Value> bytes;
  bytes.reserve(text.size());
  for (const char byte : text) bytes.push_back(integer_value(byte_of(byte)));
  return runtime.heap.sequence(types::integer_list, std::move(bytes));
}

Value utf8_decode(Runtime& runtime, Arguments arguments) {
  runtime.heap.spend(items_of(arguments[0]).size());
  std::string text;
  for (const Value& byte : items_of(arguments[0])) {
    require_element(runtime.heap, types::integer_list, byte);
    if (to_unsigned(byte.integer) > UINT8_MAX) throw Failure("a byte must be from 0 to 255");
    text += char_of(narrow(to_unsigned(byte.integer)));
  }
  if (find_invalid_utf8(text) != std::string_view::npos) throw Failure("the bytes are no UTF-8");
  return runtime.heap.text(std::move(text));
}

Value create_buffer(Runtime& runtime, Arguments /*arguments*/) {
  return object_value(types::buffer, runtime.heap.allocate());
}

Value write_buffer(Runtime& runtime, Arguments arguments) {
  runtime.heap.grow(text_of(arguments[1]).size());
  text_of(arguments[0]) += text_of(arguments[1]);
  return null_value();
}

Value read_buffer(Runtime& runtime, Arguments arguments) { return runtime.heap.text(text_of(arguments[0])); }

// Sequences

Value length(Runtime& runtime, Arguments arguments) {
  const Value value = arguments[0];
  return integer_value(
      to_signed(value.type->is_sequence() ? items_of(value).size() : length_of(runtime.heap, text_of(value))));
}

Value append(Runtime& runtime, Arguments arguments) {
  require_element(runtime.heap, *arguments[0].type, arguments[1]);
  runtime.heap.grow(sizeof(Value));
  items_of(arguments[0]).push_back(arguments[1]);
  return arguments[1];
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
  return runtime.heap.sequence(types::whatever_list, std::vector<Value>(count, arguments[1]));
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

std::vector<Function> make_builtins() {
  using namespace types;
  static constexpr Type iterables{Kind::array, &whatever_iterable, 2};
  return {
      {"print", {&null, {}, &whatever_array}, print},
      {"println", {&null, {}, &whatever_array}, print_line},
      {"stderr", {&null, {}, &whatever_array}, print_error},
      {"throw", {&whatever, {&string}}, throw_text},
      {"assert", {&null, {&boolean, &string}, nullptr, 1}, assert_true},
      {"exit", {&whatever, {&integer}}, exit_script},
      {"min", {&integer, {&integer, &integer}}, minimum},
      {"max", {&integer, {&integer, &integer}}, maximum},
      {"hex", {&string, {&integer}}, hex},
      {"parseInt", {&integer, {&string}}, parse_int},
      {"concat", {&string, {}, &whatever_array}, concat},
      {"join", {&string, {&whatever_iterable, &string}, nullptr, 1}, join_items},
      {"joinList", {&string, {&whatever_iterable}}, join_items},
      {"containsString", {&boolean, {&string, &string}}, contains_string},
      {"charsOf", {&string_iterable, {&string}}, chars_of},
      {"scalarValues", {&integer_iterable, {&string}}, scalar_values},
      {"split", {&string_list, {&string, &string}}, split_text},
      {"chr", {&string, {&integer}}, chr},
      {"substring", {&string, {&string, &integer, &integer}, nullptr, 1}, substring},
      {"stringTimes", {&string, {&string, &integer}}, string_times},
      {"padLeft", {&string, {&string, &integer, &string}}, pad_left},
      {"utf8Encode", {&integer_list, {&string}}, utf8_encode},
      {"utf8Decode", {&string, {&integer_iterable}}, utf8_decode},
      {"createStringBuffer", {&buffer}, create_buffer},
      {"writeStringBuffer", {&null, {&buffer, &string}}, write_buffer},
      {"readStringBuffer", {&string, {&buffer}}, read_buffer},
      {"len", {&integer, {&measurable}}, length},
      {"append", {&whatever, {&whatever_list, &anything}}, append},
      {"pop", {&whatever, {&whatever_list}}, pop},
      {"first", {&whatever, {&whatever_iterable}}, first},
      {"last", {&whatever, {&whatever_iterable}}, last},
      {"single", {&whatever, {&whatever_iterable}}, single},
      {"copy", {&whatever_list, {&whatever_iterable}}, add_lists},
      {"addLists", {&whatever_list, {}, &iterables}, add_lists},
      {"sublist", {&whatever_list, {&whatever_iterable, &integer, &integer}, nullptr, 1}, sublist},
      {"filledList", {&whatever_list, {&integer, &anything}}, filled_list},
      {"range", {&integer_list, {&integer}}, range},
      {"iterator", {&whatever_iterator, {&whatever_iterable}}, iterator},
      {"next", {&boolean, {&whatever_iterator}}, next},
      {"current", {&whatever, {&whatever_iterator}}, current},
  };
}

}  // namespace

std::span<const Function> builtins() {
  static const std::vector<Function> all = make_builtins();
  return all;
}

bool is_file_access(std::string_view name) {
  constexpr std::array<std::string_view, 9> names{"File",      "openFile",       "closeFile",
                                                  "readFile",  "fileExists",     "readFileBytes",
                                                  "writeFile", "writeFileBytes", "deleteFile"};
  return name.starts_with("fileMode") || std::find(names.begin(), names.end(), name) != names.end();
}

std::size_t checked_index(std::int64_t index, std::size_t size) {
  if (to_unsigned(index) < size) return to_unsigned(index);
  throw Failure("the index is out of range",
                fmt::format("index {} is out of range for a list of {}", index, count_of(size, "element")));
}

void require_element(Heap& heap, const Type& list, Value element) {
  if (element.type == list.inner) return;
  heap.spend(list.inner->depth);
  if (fits(*element.type, *list.inner)) return;
  throw Failure(fmt::format("a list of {} cannot hold {}", name_of(*list.inner), name_of(*element.type)));
}

}  // namespace bootstrap::detail::syllad
