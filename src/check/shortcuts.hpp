// Most commands have one candidate, and plain values that plainly fit. Each function here either adds just the step
// that the general code would add, or changes nothing and leaves the command to that code, which also reports every
// fault.
#pragma once

#include "check/checker.hpp"
#include "erasure/arguments.hpp"

namespace bootstrap::detail {

// Null if there is none, or a choice.
inline const Action* only_with_arity(const Overloads& overloads, std::size_t arity) {
  const Action* only = nullptr;
  for (const Action* action : overloads) {
    if (action->function->arity == arity && std::exchange(only, action) != nullptr) return nullptr;
  }
  return only;
}

[[gnu::always_inline]] inline bool Checker::plain_argument(const Value& value, Parameter parameter, Argument& result) {
  const Type& type = *parameter.type;
  if (value.kind <= Value::Kind::quoted) {
    const std::string_view text = unit_->list->text_of(value);
    if (is_text(type.kind) && value.kind == Value::Kind::word && may_be_slip(text)) return false;
    return read_plain(text, type, schedule_.store.arena, result);
  }
  if (value.kind != Value::Kind::reference || pruner_) return false;

  // An object of the very class that is shared or borrowed.
  const Binding binding = schedule_.bindings[global(value.index)];
  if (binding.kind != Binding::Kind::object) return false;
  const bool is_pointer = type.kind == Kind::shared || type.kind == Kind::pointer;
  const bool is_reference = parameter.passing == Passing::reference || parameter.passing == Passing::const_reference;
  const Type* wanted = is_pointer ? type.parts[0] : &type;
  ObjectInfo& object = schedule_.objects[binding.index];
  object.is_referenced = true;
  result = object_argument(binding.index);
  return (is_pointer || is_reference) && object.type == wanted && wanted->kind == Kind::object && !object.is_const &&
         !object.is_given_away;
}

[[gnu::always_inline]] inline bool Checker::plain_step(Step::Op op, const Action* action, const Command& command,
                                                       std::span<const Value> values) {
  if (action == nullptr || !action->is_plain) return false;
  std::vector<Argument>& arguments = schedule_.arguments;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!plain_argument(values[i], action->function->parameters[i], arguments.emplace_back())) {
      arguments.resize(arguments.size() - i - 1);
      return false;
    }
  }
  schedule_.steps.push_back({op, false, command.span, action});
  return true;
}

inline bool Checker::plain_construction(const Subject& subject, const Command& command,
                                        const Vocabulary::Choice& choice) {
  if (!subject.takes_shortcuts || command.is_damaged) return false;
  const std::span<const Value> values = unit_->list->values_of(command);
  const Action* action = only_with_arity(*choice.constructors, values.size());
  return action != nullptr && action->function->product->yield == Product::Yield::in_place &&
         plain_step(Step::Op::construct, action, command, values);
}

inline bool Checker::plain_property(const Subject& subject, const Command& command) {
  if (!subject.takes_shortcuts) return false;
  const MemberGroup* group = members_named(*subject.type, global(command.name));
  return group != nullptr &&
         plain_step(Step::Op::with, group->only_setter, command, {&unit_->list->values[command.first_value], 1});
}

inline bool Checker::plain_call(const Subject& subject, const Command& command) {
  if (!subject.takes_shortcuts || command.op != Command::Op::call) return false;
  const MemberGroup* group = members_named(*subject.type, global(command.name));
  const std::span<const Value> values = unit_->list->values_of(command);
  return group != nullptr &&
         plain_step(Step::Op::call, only_with_arity(group->methods, values.size()), command, values);
}

}  // namespace bootstrap::detail
