#pragma once

#include <vector>

#include "compute/syllad/runtime.hpp"

namespace bootstrap::detail::syllad {

// Runs checked code. It relies on the checker for the kind of each operand.
class Machine {
 public:
  explicit Machine(Runtime& runtime) : runtime_(runtime), heap_(runtime.heap) {}

  // The result lasts until the next collection. Throws a Failure.
  Value run(const Function& main);

  // After a Failure: how many functions were running, and where each was. The innermost comes first.
  [[nodiscard]] std::size_t depth() const { return frames_.size(); }
  [[nodiscard]] Place place_at(std::size_t level) const;
  // The running functions and their places, one a line.
  std::string stack_trace();

 private:
  struct Frame {
    const Function* function = nullptr;
    const Instruction* resume = nullptr;  // while it waits for a call
    std::size_t base = 0;
    bool is_printing = false;  // a `toString`, whose caller goes on printing afterwards
  };

  void push(Value value) { *top_++ = value; }
  Value pop() { return *--top_; }
  void push_variable(Value value);
  Value& captured(std::uint32_t slot) { return base_[-1].object->items[slot].object->held; }
  void jump(std::uint32_t target) { next_ = code_ + target; }
  [[nodiscard]] std::size_t height() const { return to_size(top_ - stack_.data()); }
  [[nodiscard]] std::string_view current_text() const;

  // Only here is all that is in use on the stack or in a global.
  void pause();

  void execute();
  void execute_on_instance(const Instruction& instruction);
  void execute_checked(const Instruction& instruction);
  void calculate(Op op);
  void iterate(std::uint32_t slot);

  void call(std::uint32_t count, bool is_checked);
  void call_script(const Function& function, std::uint32_t count);
  void call_native(const Function& function, Arguments arguments, std::uint32_t count);
  void print(Object& progress, std::uint32_t count);
  void resume_printing();
  void initialize(Value class_value, Value instance);
  void require_arguments(const Function& function, Arguments arguments);
  void enter(const Function& function, std::size_t count);
  void leave();

  void make_cell(std::uint32_t slot);
  [[nodiscard]] std::vector<Value> cells_for(const Function& function) const;
  void make_closure(const Function& function, const Type& type);
  void make_class(const Type& type, std::uint32_t statics);
  void make_sequence(const Type& type, std::size_t count);
  void store_element();

  Runtime& runtime_;
  Heap& heap_;
  std::vector<Value> stack_;
  std::vector<Frame> frames_;
  // Of the innermost frame. The function itself lies before its slots.
  Value* base_ = nullptr;
  Value* top_ = nullptr;
  const Instruction* code_ = nullptr;
  const Instruction* next_ = nullptr;
};

}  // namespace bootstrap::detail::syllad
