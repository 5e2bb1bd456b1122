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
    if (definition.head.is_damaged || definition.head.is_autowired) return false;
    const Action* action = only_with_arity(*choice.constructors, item.end_value - item.first_value);
    return action != nullptr && action->function->product->yield == Product::Yield::in_place &&
           step(Step::Op::construct, action, definition, item);
  }

  bool property(const Definition& definition, const Item& item, const Class& type) {
    const MemberFinder::Setter& setter = members_.plain_setter(type, item.name);
    if (setter.action == nullptr || item.status != Item::Status::written || item.has_labels) return false;
    const Operand& value = definition.values[item.first_value];
    if (!argument(value, setter.parameter, schedule_.arguments.emplace_back())) {
      schedule_.arguments.pop_back();
      return false;
    }
    if (!value.is_constant) add_edges(value, setter.parameter, item.first_value);
    add_step(Step::Op::with, setter.action, item);
    return true;
  }

  bool call(const Definition& definition, const Item& item, const Class& type) {
    const MemberGroup* group = members_.find(type, item.name);
    const std::size_t arity = item.end_value - item.first_value;
    return group != nullptr && step(Step::Op::call, only_with_arity(group->methods, arity), definition, item);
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

  bool argument(const Operand& value, Parameter parameter, Argument& result) {
    const Type& type = *parameter.type;
    if (!value.is_literal())
      return value.kind == Operand::Kind::list ? list(value, type, result) : object(value, parameter, result);
    if (type.kind == Kind::duration || type.kind == Kind::enumeration) return named_scalar(value.text, type, result);
    const bool is_bare_text = is_text(type.kind) && value.kind == Operand::Kind::word;
    if (value.is_typed || (is_bare_text && (value.is_textless || may_be_slip(value.text, names_)))) return false;
    return read_plain(value.text, type, schedule_.storage->arena, result);
  }

  // One that is shared or borrowed.
  bool object(const Operand& value, Parameter parameter, Argument& result) const {
    if (value.kind != Operand::Kind::definition || value.is_nested) return false;
    const Type& type = *parameter.type;
    const bool is_pointer = type.kind == Kind::shared || type.kind == Kind::pointer;
    const bool is_reference = parameter.passing == Passing::reference || parameter.passing == Passing::const_reference;
    const Type* wanted = is_pointer ? type.parts[0] : &type;
    const std::uint32_t slot = schedule_.slot_of(value.slot);
    const ObjectInfo& info = schedule_.objects[slot];
    if ((!is_pointer && !is_reference) || wanted->kind != Kind::object || info.is_const || info.is_given_away)
      return false;
    const bool is_exact = info.type == wanted;
    const Ancestor* base = !is_exact && info.registered != nullptr && info.type != nullptr
                               ? info.registered->find_ancestor(*wanted)
                               : nullptr;
    result = object_argument(slot, base != nullptr ? &base->cast : nullptr);
    return is_exact || (base != nullptr && !base->is_ambiguous);
  }

  bool named_scalar(std::string_view text, const Type& type, Argument& result);
  bool list(const Operand& value, const Type& type, Argument& result);

  bool step(Step::Op op, const Action* action, const Definition& definition, const Item& item) {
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
      if (!values[i].is_constant) add_edges(values[i], function.parameters[i], item.first_value + i);
    }
    add_step(op, action, item);
    return true;
  }

  void add_step(Step::Op op, const Action* action, const Item& item) {
    schedule_.steps.emplace_back(op, item.span, *action);
  }

  void add_edges(const Operand& value, Parameter parameter, std::uint32_t index);

  Schedule& schedule_;
  MemberFinder& members_;
  const VisibleNames& names_;
};

}  // namespace bootstrap::detail
