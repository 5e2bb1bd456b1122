#include "compute/syllad/machine.hpp"

#include <algorithm>

#include "compute/syllad/arithmetic.hpp"
#include "compute/syllad/builtins.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_power = 8;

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
  return function.origin->place_of(function.texts[to_unsigned(after - function.code.data()) - 1]);
}

std::string_view Machine::current_text() const {
  return frames_.back().function->texts[to_unsigned(next_ - code_) - 1];
}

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
    case Op::begin_iteration:
      base_[operand] = pop();
      base_[operand + 1] = integer_value(0);
      return;
    case Op::iterate:
      return iterate(operand);
    case Op::call:
    case Op::call_unchecked:
      return call(operand, instruction.op == Op::call);
    case Op::make_closure:
      return make_closure(runtime_.functions[operand], *instruction.type);
    case Op::leave:
      return leave();
    default:
      return instruction.op >= Op::logical_not ? calculate(instruction.op) : execute_checked(instruction);
  }
}

// The instructions that look at a value's type.
void Machine::execute_checked(const Instruction& instruction) {
  const Type* const type = instruction.type;
  Value& last = top_[-1];
  switch (instruction.op) {
    case Op::check:
      if (!is(last, *type)) throw Failure(mismatch_message(*type, *last.type));
      return;
    case Op::cast:
      if (can_cast(last, *type)) return;
      throw Failure(fmt::format("cannot cast this {} to {}", name_of(*last.type), name_of(*type)));
    case Op::test:
      last = boolean_value(is(last, *type));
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
      return push(items[checked_index(index, items.size())]);
    }
    case Op::store_element:
      return store_element();
    case Op::load_member:
      return load_member();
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
      return push(boolean_value(are_equal(pop(), right) == (op == Op::equal)));
    default:
      if (op == Op::power) heap_.spend(steps_per_power);
      push(apply(op, pop().integer, right.integer));
  }
}

void Machine::iterate(std::uint32_t slot) {
  const std::vector<Value>& items = base_[slot].object->items;
  const std::size_t position = to_unsigned(base_[slot + 1].integer++);
  if (position >= items.size()) return;
  push(items[position]);
  ++next_;
}

void Machine::call(std::uint32_t count, bool is_checked) {
  const Arguments arguments(top_ - count, count);
  const Function& function = *(top_ - count - 1)->object->function;
  if (is_checked) require_arguments(function, arguments);
  if (function.native != nullptr) {
    const Value result = function.native(runtime_, arguments);
    top_ -= count;
    top_[-1] = result;
    return pause();
  }
  if (frames_.size() > limits::computed_calls) {
    throw Failure(Code::limit, fmt::format("calls go past the limit of {} nested calls", limits::computed_calls));
  }
  const Signature& signature = function.signature;
  if (signature.rest != nullptr) make_sequence(*signature.rest, count - signature.parameters.size());
  pause();
  enter(function, signature.parameters.size() + (signature.rest != nullptr ? 1 : 0));
}

void Machine::require_arguments(const Function& function, Arguments arguments) {
  if (!function.signature.takes(arguments.size())) throw Failure(wrong_count_message(function, arguments.size()));
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (is(arguments[index], function.signature.parameter(index))) continue;
    throw Failure(wrong_argument_message(function, index, *arguments[index].type));
  }
}

void Machine::enter(const Function& function, std::size_t count) {
  const std::size_t base = height() - count;
  // No instruction pushes more than two values.
  const std::size_t needed = base + function.slots + 2 * function.code.size();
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
  frames_.pop_back();
  if (frames_.empty()) return;
  const Frame& caller = frames_.back();
  base_ = &stack_[caller.base];
  code_ = caller.function->code.data();
  next_ = caller.resume;
}

void Machine::make_cell(std::uint32_t slot) {
  Object& cell = heap_.allocate();
  cell.held = pop();
  base_[slot] = object_value(types::cell, cell);
}

void Machine::make_closure(const Function& function, const Type& type) {
  std::vector<Value> cells;
  cells.reserve(function.captures.size());
  for (const Capture& capture : function.captures) {
    cells.push_back(capture.is_local ? base_[capture.slot] : base_[-1].object->items[capture.slot]);
  }
  push(heap_.sequence(type, std::move(cells)));
  top_[-1].object->function = &function;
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

void Machine::load_member() {
  const std::string_view name = current_text();
  const Type& owner = *pop().type;
  heap_.spend(name.size());
  if (owner.kind != Kind::enumeration || !owner.enumeration->positions.contains(name)) {
    throw Failure(fmt::format("{} has no member {}", name_of(owner), quote(name)));
  }
  push(scalar(owner.enumeration->member_type, to_signed(owner.enumeration->positions.at(name))));
}

bool Machine::is(Value value, const Type& type) {
  if (value.type == &type) return true;
  heap_.spend(type.depth);
  return fits(*value.type, type);
}

// Unlike `is`, this goes by what a list holds. Later reads and writes of its elements are checked one by one.
bool Machine::can_cast(Value value, const Type& type) {
  const Type& target = type.kind == Kind::nullable ? *type.inner : type;
  if (!value.type->is_sequence() || !target.is_sequence()) return is(value, type);
  const Type& element = *value.type->inner;
  heap_.spend(target.depth + element.depth);
  if (fits(*value.type, target) && (!element.is_open() || target.inner->is_open())) return true;
  if (value.type->kind > target.kind) return false;
  if (!fits(element, *target.inner) && !fits(*target.inner, element)) return false;
  const std::vector<Value>& items = value.object->items;
  heap_.spend(items.size());
  return std::all_of(items.begin(), items.end(), [&](Value item) { return is(item, *target.inner); });
}

bool Machine::are_equal(Value left, Value right) {
  if (left.type->kind != right.type->kind) return false;
  if (!left.is_object()) return left.type == right.type && left.integer == right.integer;
  if (left.object == right.object) return true;
  if (left.type->kind == Kind::function) {
    return left.object->function == right.object->function && left.object->function->native != nullptr;
  }
  if (left.type->kind != Kind::string || left.object->text.size() != right.object->text.size()) return false;
  heap_.spend_on_bytes(left.object->text.size());
  return left.object->text == right.object->text;
}

}  // namespace bootstrap::detail::syllad
