#include "compute/syllad/machine.hpp"

#include <algorithm>

#include "compute/syllad/arithmetic.hpp"
#include "compute/syllad/builtins.hpp"
#include "compute/syllad/comparison.hpp"
#include "compute/syllad/instances.hpp"
#include "compute/syllad/printing.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_power = 8;
constexpr std::size_t steps_per_traced_call = 64;

Value apply(Op op, std::int64_t left, std::int64_t right) {
  switch (op) {
    case Op::less:
      return boolean_value(left < right);
    case Op::less_or_equal:
      return boolean_value(left <= right);
    case Op::greater:
      return boolean_value(left > right);
    case Op::greater_or_equal:
      return boolean_value(left >= right);
    case Op::add:
      return integer_value(arithmetic::add(left, right));
    case Op::subtract:
      return integer_value(arithmetic::subtract(left, right));
    case Op::multiply:
      return integer_value(arithmetic::multiply(left, right));
    case Op::divide:
      return integer_value(arithmetic::divide(left, right));
    case Op::remainder:
      return integer_value(arithmetic::remainder(left, right));
    case Op::power:
      return integer_value(arithmetic::power(left, right));
    case Op::shift_left:
      return integer_value(arithmetic::shift_left(left, right));
    case Op::shift_right:
      return integer_value(arithmetic::shift_right(left, right));
    case Op::bit_and:
      return integer_value(left & right);
    case Op::bit_or:
      return integer_value(left | right);
    default:
      return integer_value(left ^ right);
  }
}

}  // namespace

Value Machine::run(const Function& main) {
  frames_.clear();
  if (stack_.empty()) stack_.emplace_back();
  top_ = stack_.data();
  push(null_value());
  enter(main, 0);
  while (!frames_.empty()) execute();
  return pop();
}

Place Machine::place_at(std::size_t level) const {
  const Frame& frame = frames_[frames_.size() - 1 - level];
  const Instruction* const after = level == 0 ? next_ : frame.resume;
  const Function& function = *frame.function;
  return function.origin->place_of(function.texts[to_size(after - function.code.data()) - 1]);
}

std::string Machine::stack_trace() {
  std::string text;
  for (std::size_t level = 0; level < depth(); ++level) {
    const std::string_view name = frames_[depth() - 1 - level].function->name;
    heap_.spend(steps_per_traced_call + name.size());
    text += fmt::format("{}{} {}", level == 0 ? "" : "\n", name.empty() ? "main" : name, to_string(place_at(level)));
    Heap::require_room(text.size());
  }
  return text;
}

std::string_view Machine::current_text() const { return frames_.back().function->texts[to_size(next_ - code_) - 1]; }

void Machine::push_variable(Value value) {
  if (value.type == nullptr) throw Failure(quote(current_text()) + " is read before it has a value");
  push(value);
}

void Machine::pause() {
  heap_.spend(0);
  if (heap_.wants_collection()) heap_.collect(runtime_.globals, {stack_.data(), top_});
}

void Machine::execute() {
  const Instruction& instruction = *next_++;
  const std::uint32_t operand = instruction.operand;
  heap_.tick();
  switch (instruction.op) {
    case Op::load_global:
      return push_variable(runtime_.globals[operand]);
    case Op::load_local:
      return push_variable(base_[operand]);
    case Op::load_cell:
      return push_variable(base_[operand].object->held);
    case Op::load_captured:
      return push_variable(captured(operand));
    case Op::store_global:
      runtime_.globals[operand] = pop();
      return;
    case Op::store_local:
    case Op::define_local:
      base_[operand] = pop();
      return;
    case Op::store_cell:
      base_[operand].object->held = pop();
      return;
    case Op::store_captured:
      captured(operand) = pop();
      return;
    case Op::define_cell:
      return make_cell(operand);
    case Op::push_unset:
      return push({});
    case Op::push_null:
      return push(null_value());
    case Op::pop:
      --top_;
      return;
    case Op::duplicate_two:
      push(top_[-2]);
      return push(top_[-2]);
    case Op::repeat:
      pause();
      return jump(operand);
    case Op::jump:
      return jump(operand);
    case Op::jump_unless:
      if (pop().integer == 0) jump(operand);
      return;
    case Op::and_then:
    case Op::or_else:
      if ((top_[-1].integer != 0) == (instruction.op == Op::or_else)) return jump(operand);
      --top_;
      return;
    case Op::pass_assertion:
      if (top_[-1].type->kind != Kind::boolean || top_[-1].integer == 0) return;
      top_ -= 2;
      push(null_value());
      return jump(operand);
    case Op::begin_iteration:
      base_[operand] = pop();
      base_[operand + 1] = integer_value(0);
      return;
    case Op::iterate:
      return iterate(operand);
    case Op::call:
    case Op::call_unchecked:
      return call(operand, instruction.op == Op::call);
    case Op::call_packed:
      return enter(*(top_ - operand - 1)->object->function, operand);
    case Op::make_closure:
      return make_closure(runtime_.functions[operand], *instruction.type);
    case Op::leave:
      return leave();
    default:
      if (instruction.op >= Op::logical_not) return calculate(instruction.op);
      if (instruction.op >= Op::make_class && instruction.op < Op::check) return execute_on_instance(instruction);
      return execute_checked(instruction);
  }
}

void Machine::execute_on_instance(const Instruction& instruction) {
  const Value running = base_[-1];
  switch (instruction.op) {
    case Op::make_class:
      return make_class(*instruction.type, instruction.operand);
    case Op::instantiate:
      return initialize(running, make_instance(heap_, running, pop()));
    case Op::initialize_base:
      return initialize(running.object->held, base_[0]);
    case Op::load_receiver:
      return push(running.object->held);
    case Op::load_super:
      return push(inherited_method(heap_, pop(), *instruction.type));
    case Op::load_member:
      return push_variable(member_value(heap_, pop(), current_text()));
    case Op::load_field:
      return push_variable(field_value(heap_, pop(), instruction.operand));
    case Op::store_field: {
      Value& field = pop().object->items[instruction.operand];
      field = pop();
      return;
    }
    default:
      base_[0].object->items[instruction.operand] = object_value(*instruction.type, *running.object);
  }
}

// The instructions that look at a value's type.
void Machine::execute_checked(const Instruction& instruction) {
  const Type* const type = instruction.type;
  Value& last = top_[-1];
  switch (instruction.op) {
    case Op::check:
      if (!has_type(heap_, last, *type)) throw Failure(mismatch_message(*type, *last.type));
      return;
    case Op::cast:
      if (try_cast(runtime_, last, *type)) return;
      throw Failure(fmt::format("cannot cast this {} to {}", name_of(*last.type), name_of(*type)));
    case Op::test:
      last = boolean_value(has_type(heap_, last, *type));
      return;
    case Op::type_code:
      heap_.spend(last.type->depth);
      last = integer_value(runtime_.types.code_of(*last.type));
      return;
    case Op::unwrap:
      if (last.type->kind == Kind::null) throw Failure("the value is null");
      return;
    case Op::make_list:
      for (const Value& item : Arguments(top_ - instruction.operand, top_)) require_element(heap_, *type, item);
      return make_sequence(*type, instruction.operand);
    case Op::load_element: {
      const std::int64_t index = pop().integer;
      const std::vector<Value>& items = pop().object->items;
      return push(set_element(items[checked_index(index, items.size())]));
    }
    case Op::store_element:
      return store_element();
    default:
      throw Failure(fmt::format("{} ended without returning {}", quote(frames_.back().function->name), name_of(*type)));
  }
}

void Machine::calculate(Op op) {
  const Value right = pop();
  switch (op) {
    case Op::logical_not:
      return push(boolean_value(right.integer == 0));
    case Op::negate:
      return push(integer_value(arithmetic::subtract(0, right.integer)));
    case Op::complement:
      return push(integer_value(~right.integer));
    case Op::equal:
    case Op::unequal:
      return push(boolean_value(are_equal(heap_, pop(), right) == (op == Op::equal)));
    default:
      if (op == Op::power) heap_.spend(steps_per_power);
      push(apply(op, pop().integer, right.integer));
  }
}

void Machine::iterate(std::uint32_t slot) {
  const std::vector<Value>& items = base_[slot].object->items;
  const std::size_t position = to_size(base_[slot + 1].integer++);
  if (position >= items.size()) return;
  push(set_element(items[position]));
  ++next_;
}

void Machine::call(std::uint32_t count, bool is_checked) {
  const Arguments arguments(top_ - count, count);
  const Function& function = *(top_ - count - 1)->object->function;
  if (is_checked) require_arguments(function, arguments);
  if (function.printing != Printing::none) {
    Object progress;
    return print(progress, count);
  }
  if (function.native != nullptr) return call_native(function, arguments, count);
  call_script(function, count);
}

void Machine::call_script(const Function& function, std::uint32_t count) {
  const Signature& signature = function.signature;
  if (signature.rest != nullptr) make_sequence(*signature.rest, count - signature.parameters.size());
  pause();
  enter(function, signature.parameters.size() + (signature.rest != nullptr ? 1 : 0));
}

// The result takes the place of the function and of the `count` values after it.
void Machine::call_native(const Function& function, Arguments arguments, std::uint32_t count) {
  if (function.audience == Audience::trusted_scripts && !runtime_.allows_files) {
    throw Failure(Code::unsupported, files_refused_message(function));
  }
  const Value result = set_element(function.native(runtime_, arguments));
  top_ -= count;
  top_[-1] = result;
  pause();
}

// Goes on with the call of a function that prints, until that is done or has to wait for a `toString`.
void Machine::print(Object& progress, std::uint32_t count) {
  const Arguments arguments(top_ - count, count);
  const Function& function = *(top_ - count - 1)->object->function;
  const bool has_list = function.printing == Printing::elements;
  std::string_view separator = function.printing == Printing::spaced ? " " : "";
  if (has_list && count > 1) separator = arguments[1].object->text;
  const std::size_t before = progress.text.size();
  const std::optional<Value> instance =
      print_some(heap_, progress, has_list ? Arguments(arguments[0].object->items) : arguments, separator);
  if (!instance) {
    const Value text = heap_.text(std::move(progress.text));
    return call_native(function, {&text, 1}, count);
  }
  heap_.grow(progress.text.size() - before);
  push(object_value(types::cell, heap_.allocate() = std::move(progress)));
  const Value method = member_value(heap_, *instance, "toString");
  if (method.type == nullptr || method.type->kind != Kind::function || method.object->function->native != nullptr) {
    throw Failure(
        fmt::format("cannot print this {}, as its 'toString' is no function of a script", name_of(*instance->type)));
  }
  push(method);
  require_arguments(*method.object->function, {});
  call_script(*method.object->function, 0);
  frames_.back().is_printing = true;
}

void Machine::resume_printing() {
  const Value text = pop();
  Object& progress = *pop().object;
  if (text.type->kind != Kind::string)
    throw Failure("the result of 'toString': " + mismatch_message(types::string, *text.type));
  heap_.grow(text.object->text.size());
  progress.text += text.object->text;
  print(progress, next_[-1].operand);
}

void Machine::initialize(Value class_value, Value instance) {
  push(class_value);
  push(instance);
  pause();
  enter(class_value.type->owner->initializer, 1);
}

void Machine::require_arguments(const Function& function, Arguments arguments) {
  if (!function.signature.takes(arguments.size())) throw Failure(wrong_count_message(function, arguments.size()));
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (has_type(heap_, arguments[index], function.signature.parameter(index))) continue;
    throw Failure(wrong_argument_message(function, index, *arguments[index].type));
  }
}

void Machine::enter(const Function& function, std::size_t count) {
  if (frames_.size() > limits::computed_calls) {
    throw Failure(Code::limit, fmt::format("calls go past the limit of {} nested calls", limits::computed_calls));
  }
  const std::size_t base = height() - count;
  // No instruction leaves more than two new values. One more is the array of a `toString` with varargs.
  const std::size_t needed = base + function.slots + 2 * function.code.size() + 1;
  Heap::require_room(base + function.slots, sizeof(Value));
  heap_.spend(function.slots / 4);
  if (needed > stack_.size()) stack_.resize(needed);
  if (!frames_.empty()) frames_.back().resume = next_;
  frames_.push_back({&function, nullptr, base});
  base_ = &stack_[base];
  top_ = base_ + function.slots;
  std::fill(base_ + count, top_, Value());
  code_ = next_ = function.code.data();
}

void Machine::leave() {
  base_[-1] = top_[-1];
  top_ = base_;
  const bool is_printing = frames_.back().is_printing;
  frames_.pop_back();
  if (frames_.empty()) return;
  const Frame& caller = frames_.back();
  base_ = &stack_[caller.base];
  code_ = caller.function->code.data();
  next_ = caller.resume;
  if (is_printing) resume_printing();
}

void Machine::make_cell(std::uint32_t slot) {
  Object& cell = heap_.allocate();
  cell.held = pop();
  base_[slot] = object_value(types::cell, cell);
}

std::vector<Value> Machine::cells_for(const Function& function) const {
  std::vector<Value> cells;
  cells.reserve(function.captures.size());
  for (const Capture& capture : function.captures) {
    cells.push_back(capture.is_local ? base_[capture.slot] : base_[-1].object->items[capture.slot]);
  }
  return cells;
}

void Machine::make_closure(const Function& function, const Type& type) {
  push(heap_.sequence(type, cells_for(function)));
  top_[-1].object->function = &function;
}

void Machine::make_class(const Type& type, std::uint32_t statics) {
  std::vector<Value> items = cells_for(type.owner->initializer);
  items.insert(items.end(), top_ - statics, top_);
  top_ -= statics;
  const Value made = heap_.sequence(type, std::move(items));
  made.object->function = &type.owner->create;
  made.object->held = pop();
  push(made);
}

void Machine::make_sequence(const Type& type, std::size_t count) {
  const Value sequence = heap_.sequence(type, {top_ - count, top_});
  top_ -= count;
  push(sequence);
}

void Machine::store_element() {
  const Value element = pop();
  const std::int64_t index = pop().integer;
  const Value list = pop();
  if (list.type->kind != Kind::list) throw Failure(name_of(*list.type) + " is read-only");
  require_element(heap_, *list.type, element);
  list.object->items[checked_index(index, list.object->items.size())] = element;
}

}  // namespace bootstrap::detail::syllad
