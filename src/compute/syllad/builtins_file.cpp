// The built-in functions for files and standard input.

#include <istream>

#include "compute/syllad/builtins.hpp"

namespace bootstrap::detail::syllad {
namespace {

// A call of the system takes as long as this many.
constexpr std::size_t steps_per_system_call = 100;

OpenFiles& files_of(Runtime& runtime) {
  runtime.heap.spend(steps_per_system_call);
  return runtime.files;
}

Value file_exists(Runtime& runtime, Arguments arguments) {
  runtime.heap.spend(steps_per_system_call + text_of(arguments[0]).size());
  return boolean_value(OpenFiles::exists(text_of(arguments[0])));
}

Value delete_file(Runtime& runtime, Arguments arguments) {
  runtime.heap.spend(steps_per_system_call);
  OpenFiles::remove(text_of(arguments[0]));
  return null_value();
}

Value open_file(Runtime& runtime, Arguments arguments) {
  const std::int64_t mode = arguments[1].integer;
  if (mode < 0 || mode >= std::ssize(file_modes))
    throw Failure("the mode must be fileModeRead, fileModeWrite or fileModeAppend");
  runtime.heap.keep(text_of(arguments[0]).size() + OpenFiles::bytes_each);
  return scalar(types::file, files_of(runtime).open(text_of(arguments[0]), static_cast<OpenFiles::Mode>(mode)));
}

Value close_file(Runtime& runtime, Arguments arguments) {
  files_of(runtime).close(arguments[0].integer);
  return null_value();
}

Value read_bytes(Runtime& runtime, Arguments arguments) {
  return byte_sequence(runtime.heap, files_of(runtime).read(arguments[0].integer), types::integer_array);
}

Value read_text(Runtime& runtime, Arguments arguments) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::string text = files_of(runtime).read(arguments[0].integer);
  if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
  return utf8_text(runtime.heap, std::move(text));
}

Value write_bytes(Runtime& runtime, Arguments arguments) {
  files_of(runtime).write(arguments[0].integer, checked_bytes(runtime.heap, arguments[1]));
  return null_value();
}

Value write_text(Runtime& runtime, Arguments arguments) {
  runtime.heap.spend_on_bytes(text_of(arguments[1]).size());
  files_of(runtime).write(arguments[0].integer, text_of(arguments[1]));
  return null_value();
}

// Null at the end of the input.
Value input_line(Runtime& runtime, Arguments /*arguments*/) {
  runtime.output.flush();  // a prompt
  std::string line;
  char character = '\0';
  while (runtime.input->get(character) && character != '\n') {
    line += character;
    Heap::require_room(line.size());
  }
  if (line.empty() && character != '\n') return null_value();
  if (line.ends_with('\r')) line.pop_back();
  return utf8_text(runtime.heap, std::move(line));
}

}  // namespace

std::vector<Function> file_builtins() {
  using namespace types;
  return {
      {"fileExists", {&boolean, {&string}}, file_exists, Audience::trusted_scripts},
      {"deleteFile", {&null, {&string}}, delete_file, Audience::trusted_scripts},
      {"openFile", {&file, {&string, &integer}}, open_file, Audience::trusted_scripts},
      {"closeFile", {&null, {&file}}, close_file, Audience::trusted_scripts},
      {"readFileBytes", {&integer_array, {&file}}, read_bytes, Audience::trusted_scripts},
      {"readFile", {&string, {&file}}, read_text, Audience::trusted_scripts},
      {"writeFileBytes", {&null, {&file, &integer_iterable}}, write_bytes, Audience::trusted_scripts},
      {"writeFile", {&null, {&file, &string}}, write_text, Audience::trusted_scripts},
      {"input", {&whatever}, input_line, Audience::trusted_scripts},
  };
}

}  // namespace bootstrap::detail::syllad
