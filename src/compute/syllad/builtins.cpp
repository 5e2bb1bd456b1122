#include "compute/syllad/builtins.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::syllad {
namespace {

std::vector<Function> make_builtins() {
  std::vector<Function> all;
  for (const auto make : {process_builtins, integer_builtins, text_builtins, list_builtins, file_builtins}) {
    for (Function& function : make()) all.push_back(std::move(function));
  }
  return all;
}

}  // namespace

std::span<const Function> builtins() {
  static const std::vector<Function> all = make_builtins();
  return all;
}

const Function* find_builtin_function(std::string_view name) {
  for (const Function& builtin : builtins()) {
    if (builtin.name == name) return &builtin;
  }
  return nullptr;
}

std::optional<Value> make_builtin_value(Runtime& runtime, std::string_view name, std::string_view script_name) {
  const auto* const mode = std::find(file_modes.begin(), file_modes.end(), name);
  if (mode != file_modes.end()) return integer_value(mode - file_modes.begin());
  if (name != "args") return std::nullopt;
  std::vector<Value> items{runtime.heap.text(std::string(script_name))};
  for (const std::string& argument : runtime.arguments) items.push_back(runtime.heap.text(argument));
  return runtime.heap.sequence(types::string_list, std::move(items));
}

std::string files_refused_message(const Function& function) {
  return quote(function.name) + " works only in the script that 'run --allow-files' names, and in what that calls";
}

std::pair<std::size_t, std::size_t> checked_range(Arguments arguments, std::size_t size) {
  const std::int64_t begin = arguments[1].integer;
  const std::int64_t end = arguments.size() > 2 ? arguments[2].integer : to_signed(size);
  if (begin >= 0 && begin <= end && end <= to_signed(size)) return {to_size(begin), to_size(end - begin)};
  throw Failure("the range is out of bounds",
                fmt::format("the range from {} to {} is out of bounds for a length of {}", begin, end, size));
}

std::size_t checked_index(std::int64_t index, std::size_t size) {
  if (to_size(index) < size) return to_size(index);
  throw Failure("the index is out of range",
                fmt::format("index {} is out of range for a list of {}", index, count_of(size, "element")));
}

void require_element(Heap& heap, const Type& list, Value element) {
  if (element.type == list.inner) return;
  heap.spend(list.inner->depth);
  if (fits(*element.type, *list.inner)) return;
  throw Failure(fmt::format("a list of {} cannot hold {}", name_of(*list.inner), name_of(*element.type)));
}

void refuse_unset_element() { throw Failure("the element is read before it has a value"); }

Value byte_sequence(Heap& heap, std::string_view bytes, const Type& type) {
  Heap::require_room(bytes.size(), sizeof(Value));
  std::vector<Value> items;
  items.reserve(bytes.size());
  for (const char byte : bytes) items.push_back(integer_value(byte_of(byte)));
  return heap.sequence(type, std::move(items));
}

std::optional<std::string> bytes_of(Heap& heap, Value sequence) {
  heap.spend(items_of(sequence).size());
  std::string bytes;
  for (const Value& byte : items_of(sequence)) {
    require_element(heap, types::integer_list, set_element(byte));
    if (to_unsigned(byte.integer) > UINT8_MAX) return std::nullopt;
    bytes += char_of(narrow(to_unsigned(byte.integer)));
  }
  return bytes;
}

std::string checked_bytes(Heap& heap, Value sequence) {
  std::optional<std::string> bytes = bytes_of(heap, sequence);
  if (!bytes) throw Failure("a byte must be from 0 to 255");
  return std::move(*bytes);
}

Value utf8_text(Heap& heap, std::string bytes) {
  if (find_invalid_utf8(bytes) != std::string_view::npos) throw Failure("the bytes are no UTF-8");
  return heap.text(std::move(bytes));
}

}  // namespace bootstrap::detail::syllad
