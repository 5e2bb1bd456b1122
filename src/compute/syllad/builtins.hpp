// The built-in functions, and the checks that they share with the machine. A check throws a Failure.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compute/syllad/runtime.hpp"

namespace bootstrap::detail::syllad {

std::span<const Function> builtins();
// Null if there is none.
const Function* find_builtin_function(std::string_view name);
// `args` and the modes of files.
std::optional<Value> make_builtin_value(Runtime& runtime, std::string_view name, std::string_view script_name);
std::string files_refused_message(const Function& function);

std::vector<Function> file_builtins();
std::vector<Function> integer_builtins();
std::vector<Function> list_builtins();
std::vector<Function> process_builtins();
std::vector<Function> text_builtins();

// In the order of OpenFiles::Mode.
inline constexpr std::array<std::string_view, 3> file_modes{"fileModeRead", "fileModeWrite", "fileModeAppend"};

inline std::string& text_of(Value value) { return value.object->text; }
inline std::vector<Value>& items_of(Value value) { return value.object->items; }

// `index` must be below `size`.
std::size_t checked_index(std::int64_t index, std::size_t size);
// The start and the length of the part from `arguments[1]` up to `arguments[2]`, or up to the end.
std::pair<std::size_t, std::size_t> checked_range(Arguments arguments, std::size_t size);
// A list may hold only what its own type allows.
void require_element(Heap& heap, const Type& list, Value element);

[[noreturn]] void refuse_unset_element();
inline Value set_element(Value element) {
  if (element.type->kind == Kind::unset) refuse_unset_element();
  return element;
}

Value byte_sequence(Heap& heap, std::string_view bytes, const Type& type);
// Nothing if a number is no byte.
std::optional<std::string> bytes_of(Heap& heap, Value sequence);
std::string checked_bytes(Heap& heap, Value sequence);
Value utf8_text(Heap& heap, std::string bytes);

}  // namespace bootstrap::detail::syllad
