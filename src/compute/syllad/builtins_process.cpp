// The built-in functions for output, ending and debugging.

#include <algorithm>
#include <chrono>

#include "compute/syllad/builtins.hpp"
#include "compute/syllad/printing.hpp"
#include "support/format.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_line = 16;
constexpr std::size_t longest_message = 1000;

Value write(Heap& heap, Console& console, std::string_view text, std::string_view ending) {
  std::size_t lines = 1 + ending.size();
  for (const char character : text) lines += character == '\n' || character == '\r' ? 1 : 0;
  heap.spend(lines * steps_per_line + text.size() / 2);
  console.write(text);
  console.write(ending);
  return null_value();
}

Value print(Runtime& runtime, Arguments text) { return write(runtime.heap, runtime.output, text_of(text[0]), ""); }
Value print_line(Runtime& runtime, Arguments text) {
  return write(runtime.heap, runtime.output, text_of(text[0]), "\n");
}
Value print_error(Runtime& runtime, Arguments text) {
  return write(runtime.heap, runtime.errors, text_of(text[0]), "\n");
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

Value stack_trace(Runtime& runtime, Arguments /*arguments*/) { return runtime.heap.text(runtime.stack_trace()); }

Value debug_name(Runtime& runtime, Arguments arguments) { return runtime.heap.text(name_of(*arguments[0].type)); }

// The class and a line for each field. It calls no `toString`, so that one can use it.
Value debug(Runtime& runtime, Arguments arguments) {
  const Class& owner = *arguments[0].type->owner;
  std::vector<const Member*> members(owner.members.size());
  for (const auto& entry : owner.members) members[entry.second.slot] = &entry.second;
  Object progress;
  progress.text = owner.name;
  for (const Member* const member : members) {
    runtime.heap.spend(steps_per_line);
    if (member->method != nullptr || member->slot == Class::name_slot) continue;
    progress.text.append("\n  ").append(member->name).append(": ");
    progress.position = 0;
    const Value field = items_of(arguments[0])[member->slot];
    const bool is_set = field.type != nullptr && field.type->kind != Kind::method;
    const Value shown = is_set ? field : scalar(types::unset, 0);
    while (const std::optional<Value> instance = print_some(runtime.heap, progress, {&shown, 1}, {})) {
      append_single(progress.text, *instance);
    }
  }
  return runtime.heap.text(std::move(progress.text));
}

std::int64_t nanoseconds_now() {
  return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
}

Value start_timer(Runtime& /*runtime*/, Arguments /*arguments*/) { return scalar(types::timer, nanoseconds_now()); }

Value timer_elapsed(Runtime& /*runtime*/, Arguments arguments) {
  return integer_value((nanoseconds_now() - arguments[0].integer) / 1'000'000);
}

}  // namespace

std::vector<Function> process_builtins() {
  using namespace types;
  return {
      {"print", {&null, {}, &whatever_array}, print, Audience::all, Printing::spaced},
      {"println", {&null, {}, &whatever_array}, print_line, Audience::all, Printing::spaced},
      {"stderr", {&null, {}, &whatever_array}, print_error, Audience::all, Printing::spaced},
      {"throw", {&whatever, {&string}}, throw_text},
      {"assert", {&null, {&boolean, &string}, nullptr, 1}, assert_true},
      {"exit", {&whatever, {&integer}}, exit_script},
      {"stackTrace", {&string}, stack_trace, Audience::scripts},
      {"debug", {&string, {&any_instance}}, debug, Audience::scripts},
      {"debugName", {&string, {&any_instance}}, debug_name, Audience::scripts},
      {"startTimer", {&timer}, start_timer, Audience::scripts},
      {"timerElapsed", {&integer, {&timer}}, timer_elapsed, Audience::scripts},
  };
}

}  // namespace bootstrap::detail::syllad
