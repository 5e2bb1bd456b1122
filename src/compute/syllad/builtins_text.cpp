// The built-in functions for strings and buffers.

#include <algorithm>

#include "compute/syllad/builtins.hpp"
#include "support/format.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::syllad {
namespace {

std::size_t length_of(Heap& heap, std::string_view text) {
  heap.spend(text.size() / 4);
  return count_characters(text);
}

Value length(Runtime& runtime, Arguments arguments) {
  const Value value = arguments[0];
  return integer_value(
      to_signed(value.type->is_sequence() ? items_of(value).size() : length_of(runtime.heap, text_of(value))));
}

// The machine has done the work.
Value printed_text(Runtime& /*runtime*/, Arguments arguments) { return arguments[0]; }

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
  return runtime.heap.text(
      repeated(runtime.heap, text_of(arguments[0]), to_size(std::max<std::int64_t>(arguments[1].integer, 0))));
}

// As many whole copies as fit the width.
std::string padding_for(Runtime& runtime, Arguments arguments) {
  const std::int64_t length = to_signed(length_of(runtime.heap, text_of(arguments[0])));
  const std::size_t missing = to_size(std::max(arguments[1].integer, length) - length);
  const std::string& padding = text_of(arguments[2]);
  return repeated(runtime.heap, padding, padding.empty() ? 0 : missing / length_of(runtime.heap, padding));
}

Value pad_left(Runtime& runtime, Arguments arguments) {
  return runtime.heap.text(padding_for(runtime, arguments) + text_of(arguments[0]));
}

Value pad_right(Runtime& runtime, Arguments arguments) {
  return runtime.heap.text(text_of(arguments[0]) + padding_for(runtime, arguments));
}

Value utf8_encode(Runtime& runtime, Arguments arguments) {
  return byte_sequence(runtime.heap, text_of(arguments[0]), types::integer_list);
}

Value utf8_decode(Runtime& runtime, Arguments arguments) {
  return utf8_text(runtime.heap, checked_bytes(runtime.heap, arguments[0]));
}

Value is_utf8(Runtime& runtime, Arguments arguments) {
  const std::optional<std::string> bytes = bytes_of(runtime.heap, arguments[0]);
  return boolean_value(bytes && find_invalid_utf8(*bytes) == std::string_view::npos);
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

}  // namespace

std::vector<Function> text_builtins() {
  using namespace types;
  return {
      {"len", {&integer, {&measurable}}, length},
      {"concat", {&string, {}, &whatever_array}, printed_text, Audience::all, Printing::joined},
      {"join", {&string, {&whatever_iterable, &string}, nullptr, 1}, printed_text, Audience::all, Printing::elements},
      {"joinList", {&string, {&whatever_iterable}}, printed_text, Audience::all, Printing::elements},
      {"containsString", {&boolean, {&string, &string}}, contains_string},
      {"charsOf", {&string_iterable, {&string}}, chars_of},
      {"scalarValues", {&integer_iterable, {&string}}, scalar_values},
      {"split", {&string_list, {&string, &string}}, split_text},
      {"chr", {&string, {&integer}}, chr},
      {"substring", {&string, {&string, &integer, &integer}, nullptr, 1}, substring},
      {"stringTimes", {&string, {&string, &integer}}, string_times},
      {"padLeft", {&string, {&string, &integer, &string}}, pad_left},
      {"padRight", {&string, {&string, &integer, &string}}, pad_right},
      {"utf8Encode", {&integer_list, {&string}}, utf8_encode},
      {"utf8Decode", {&string, {&integer_iterable}}, utf8_decode},
      {"isUtf8", {&boolean, {&integer_iterable}}, is_utf8},
      {"createStringBuffer", {&buffer}, create_buffer},
      {"writeStringBuffer", {&null, {&buffer, &string}}, write_buffer},
      {"readStringBuffer", {&string, {&buffer}}, read_buffer},
  };
}

}  // namespace bootstrap::detail::syllad
