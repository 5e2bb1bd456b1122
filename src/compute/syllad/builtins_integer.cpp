// The built-in functions for integers.

#include <algorithm>

#include "compute/syllad/arithmetic.hpp"
#include "compute/syllad/builtins.hpp"
#include "compute/syllad/lexer.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

Value minimum(Runtime& /*runtime*/, Arguments arguments) {
  return integer_value(std::min(arguments[0].integer, arguments[1].integer));
}

Value maximum(Runtime& /*runtime*/, Arguments arguments) {
  return integer_value(std::max(arguments[0].integer, arguments[1].integer));
}

Value absolute(Runtime& /*runtime*/, Arguments arguments) {
  const std::int64_t number = arguments[0].integer;
  return integer_value(number < 0 ? arithmetic::subtract(0, number) : number);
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

}  // namespace

std::vector<Function> integer_builtins() {
  using namespace types;
  return {
      {"min", {&integer, {&integer, &integer}}, minimum}, {"max", {&integer, {&integer, &integer}}, maximum},
      {"abs", {&integer, {&integer}}, absolute},          {"hex", {&string, {&integer}}, hex},
      {"parseInt", {&integer, {&string}}, parse_int},
  };
}

}  // namespace bootstrap::detail::syllad
