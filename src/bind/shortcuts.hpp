#pragma once

#include "bind/members.hpp"
#include "bind/subject.hpp"
#include "catalog/vocabulary.hpp"
#include "erasure/arguments.hpp"
#include "expand/bare_words.hpp"
#include "expand/definition.hpp"
#include "plan/schedule.hpp"
#include "values/literals.hpp"

namespace bootstrap::detail {

// Most items have one candidate, and plain values that plainly fit. Each function here either adds just the step and
// the edges that the general code would add, or changes nothing and leaves the item to that code, which also reports
// every fault.
class PlainCalls {
 public:
  PlainCalls(Schedule& schedule, MemberFinder& members, const VisibleNames& names)
      : schedule_(schedule), members_(members), names_(names) {}

  bool construct(const Definition& definition, const Item& item, const Vocabulary::Choice& choice) {
    if (definition.head.is_damaged) return false;
    const Action* action = only_with_arity(*choice.constructors, definition.end_of(item));
    return action != nullptr && action->function->product->yield == Product::Yield::in_place &&
           step(Step::Op::construct, action, definition, item);
  }

  bool property(const Definition& definition, const Item& item, const Class& type) {
    const MemberGroup* group = item.status == Item::Status::written ? members_.find(type, item.name) : nullptr;
    return group != nullptr && step(Step::Op::with, group->only_setter, definition, item);
  }

  bool call(const Definition& definition, const Item& item, const Class& type) {
    const MemberGroup* group = members_.find(type, item.name);
    return group != nullptr &&
           step(Step::Op::call, only_with_arity(group->methods, definition.end_of(item) - item.first_value), definition,
                item);
  }

 private:
  // Null if there is none, or a choice.
  static const Action* only_with_arity(const Overloads& overloads, std::size_t arity) {
    const Action* only = nullptr;
    for (const Action* action : overloads) {
      if (action->function->arity == arity && std::exchange(only, action) != nullptr) return nullptr;
    }
    return only;
  }

  [[gnu::always_inline]] bool argument(const Operand& value, Parameter parameter, Argument& result) {
    const Type& type = *parameter.type;
    if (value.is_literal()) {
      const bool is_bare_text = is_text(type.kind) && value.kind == Operand::Kind::word;
      if (is_bare_text && (value.is_textless || may_be_slip(value.text, names_))) return false;
      return read_plain(value.text, type, schedule_.storage->arena, result);
    }
    if (value.kind != Operand::Kind::definition || value.is_nested) return false;

    // An object of the very class that is shared or borrowed.
    const bool is_pointer = type.kind == Kind::shared || type.kind == Kind::pointer;
    const bool is_reference = parameter.passing == Passing::reference || parameter.passing == Passing::const_reference;
    const Type* wanted = is_pointer ? type.parts[0] : &type;
    result = object_argument(schedule_.slot_of(value.slot));
    const ObjectInfo& object = schedule_.objects[result.size];
    return (is_pointer || is_reference) && object.type == wanted && wanted->kind == Kind::object && !object.is_const &&
           !object.is_given_away;
  }

  [[gnu::always_inline]] bool step(Step::Op op, const Action* action, const Definition& definition, const Item& item) {
    if (action == nullptr || !action->is_plain || item.has_labels) return false;
    std::vector<Argument>& arguments = schedule_.arguments;
    const Function& function = *action->function;
    const Operand* const values = definition.values.data() + item.first_value;
    for (std::size_t i = 0; i < function.arity; ++i) {
      if (!argument(values[i], function.parameters[i], arguments.emplace_back())) {
        arguments.resize(arguments.size() - i - 1);
        return false;
      }
    }
    for (std::uint32_t i = 0; i < function.arity; ++i) {
      if (!values[i].is_literal()) add_edge(values[i], function.parameters[i], item.first_value + i);
    }
    schedule_.steps.push_back({op, false, false, item.span, action});
    return true;
  }

  void add_edge(const Operand& object, Parameter parameter, std::uint32_t value) {
    const Type& type = *parameter.type;
    const bool is_const =
        type.kind == Kind::pointer ? type.points_to_const : parameter.passing == Passing::const_reference;
    const Edge::Kind kind = type.kind == Kind::shared ? Edge::Kind::shares
                            : is_const                ? Edge::Kind::borrows_const
                                                      : Edge::Kind::borrows;
    const std::uint32_t slot = schedule_.slot_of(object.slot);
    schedule_.objects[slot].is_referenced = true;
    schedule_.graph.add_edge(
        {.to = object.slot, .span = object.place.span, .kind = kind, .value = value, .slot = slot});
  }

  Schedule& schedule_;
  MemberFinder& members_;
  const VisibleNames& names_;
};

}  // namespace bootstrap::detail
