// Checked code, for a stack machine. As neither a run nor its calls recurse, no script can exhaust the native stack.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compute/syllad/value.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail::syllad {

struct Runtime;

enum class Op : std::uint8_t {
  // The operand is a slot. Constants have global slots.
  load_global,
  store_global,
  load_local,
  store_local,
  define_local,
  // The three above become these once a closure captures the variable.
  load_cell,
  store_cell,
  define_cell,
  load_captured,
  store_captured,
  push_unset,
  push_null,
  pop,
  duplicate_two,

  // The operand is an instruction's index.
  jump,
  jump_unless,
  and_then,
  or_else,
  repeat,
  pass_assertion,  // if the argument is true, leaves null in place of the call

  // The operand is the slot of a sequence, which its position follows.
  begin_iteration,
  iterate,  // pushes an element and skips an instruction, unless none is left

  // The operand counts the values.
  call,
  call_unchecked,  // the arguments are known to fit
  call_packed,     // and any further ones are in their array already
  make_list,
  make_closure,  // the operand is an index of Runtime::functions
  leave,
  miss_return,

  make_class,       // takes the base class or null, and as many static members as the operand says
  instantiate,      // takes the name of the running class, and calls its initializer on a new instance
  initialize_base,  // calls the initializer of the base class on the instance in slot 0
  load_receiver,
  load_super,
  load_member,  // by the name that the instruction's text is
  // The operand is a slot of the instance.
  load_field,
  store_field,
  define_method,

  check,
  cast,
  test,
  type_code,
  unwrap,
  load_element,
  store_element,

  logical_not,
  negate,
  complement,
  equal,
  unequal,
  less,
  less_or_equal,
  greater,
  greater_or_equal,
  add,
  subtract,
  multiply,
  divide,
  remainder,
  power,
  shift_left,
  shift_right,
  bit_and,
  bit_or,
  bit_xor,
};

struct Instruction {
  Op op = Op::pop;
  std::uint32_t operand = 0;
  const Type* type = nullptr;
};

struct Signature {
  const Type* result = &types::null;
  std::vector<const Type*> parameters{};
  const Type* rest = nullptr;  // the array that takes any further arguments
  std::size_t optional = 0;    // how many of the last parameters may be left out

  [[nodiscard]] bool takes(std::size_t count) const {
    return count + optional >= parameters.size() && (rest != nullptr || count <= parameters.size());
  }
  [[nodiscard]] const Type& parameter(std::size_t index) const {
    return index < parameters.size() ? *parameters[index] : *rest->inner;
  }
};

struct Capture {
  bool is_local = false;  // in the function around, which has otherwise captured it too
  std::uint32_t slot = 0;
};

using Arguments = std::span<const Value>;

// Which code can use a built-in function.
enum class Audience : std::uint8_t { all, scripts, trusted_scripts };

// Printing may call a script's `toString`, so the machine does that, and gives a built-in function the text.
enum class Printing : std::uint8_t {
  none,
  joined,    // the arguments
  spaced,    // the arguments, with blanks between them
  elements,  // of the first argument, with any second one between them
};

struct Function {
  std::string_view name{};
  Signature signature{};
  Value (*native)(Runtime&, Arguments) = nullptr;
  Audience audience = Audience::all;
  Printing printing = Printing::none;

  const Snippet* origin = nullptr;
  std::vector<Instruction> code{};
  std::vector<std::string_view> texts{};  // for each instruction, the part of `origin` that a fault points at
  std::vector<Capture> captures{};
  std::uint32_t slots = 0;
};

// The checker and the machine word these faults alike.
std::string wrong_count_message(const Function& function, std::size_t count);
std::string wrong_argument_message(const Function& function, std::size_t index, const Type& found);
std::string mismatch_message(const Type& expected, const Type& found);

}  // namespace bootstrap::detail::syllad
