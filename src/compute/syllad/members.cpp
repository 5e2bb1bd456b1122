// The compiler's expressions for members of instances, classes and enums.

#include <algorithm>

#include "compute/syllad/compiler.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {

// The innermost. Null outside any class.
const Scope* Compiler::class_scope() const {
  const auto found =
      std::find_if(scopes_.rbegin(), scopes_.rend(), [](const Scope& scope) { return scope.owner != nullptr; });
  return found != scopes_.rend() ? &*found : nullptr;
}

// A member by its name alone or, without one, `this`.
Compiler::Operand Compiler::own_member(const Scope& scope, const Member* member, std::string_view name) {
  if (scope.receiver == nullptr) {
    error(Code::script_type, name, fmt::format("a static member has no instance, and cannot use {}", quote(name)));
    return {&types::invalid, name};
  }
  if (member == nullptr) return {scope.receiver->type, name, Operand::Form::variable, scope.receiver};
  if (member->owner == nullptr && member->method != nullptr) {
    // By its name, as a constructor that is only declared has no slot.
    access(*scope.receiver, name, false);
    emit(Op::load_member, name);
    emit_check(*member->type, name);
    return {member->type, name, Operand::Form::loaded, nullptr, nullptr, member};
  }
  return {member->type, name, Operand::Form::field, scope.receiver, nullptr, member};
}

Compiler::Operand Compiler::super_member() {
  const std::string_view keyword = advance();
  const Scope& scope = *class_scope();
  const Class* const base = scope.owner->base;
  if (!at(".")) unexpected("'.'");
  if (base == nullptr) {
    if (unit_.has_all_names)
      error(Code::script_type, keyword, fmt::format("{} extends no class, and has no 'super'", scope.owner->name));
    mark_failed();
    return member({&types::invalid, keyword});
  }
  if (scope.receiver == nullptr) return member({&base->own_type, keyword, Operand::Form::variable, base->symbol});
  advance();
  const std::string_view name = expect_name("a method's name");
  const Member* const inherited = find_member(base->instance_type, name);
  if (inherited == nullptr) return missing_member(base->instance_type, name);
  if (inherited->method == nullptr) {
    error(Code::script_type, name,
          fmt::format("'super' reaches only methods, and {} is a field of {}", quote(name), base->name));
    return {&types::invalid, since(keyword)};
  }
  access(*scope.receiver, keyword, false);
  emit(Op::load_super, since(keyword), 0, inherited->unbound);
  return {inherited->type, since(keyword), Operand::Form::loaded, nullptr, nullptr, inherited};
}

Compiler::Operand Compiler::member(Operand owner) {
  load(owner);
  advance();
  const std::string_view name = expect_name("a member's name");
  const std::string_view text = since(owner.text);
  const Type& type = *owner.type;
  if (type.is_open()) {
    emit(Op::load_member, name);
    return {&type, text};
  }
  if (type.kind == Kind::enumeration && type.enumeration->positions.contains(name)) {
    emit(Op::pop, name);  // nothing is left to look up
    return constant(scalar(type.enumeration->member_type, to_signed(type.enumeration->positions.at(name))), text);
  }
  runtime_.heap.spend(type.depth);
  const Member* const found = find_member(type, name);
  if (found == nullptr) return missing_member(type, name);
  // A forward declaration tells no slot.
  emit(type.kind == Kind::instance && found->owner != nullptr ? Op::load_field : Op::load_member, name, found->slot);
  // A subclass may have given it another type.
  emit_check(*found->type, text);
  return {found->type, text, Operand::Form::loaded, nullptr, nullptr, found};
}

Compiler::Operand Compiler::missing_member(const Type& owner, std::string_view name) {
  mark_failed();
  if (owner.owner != nullptr && (!unit_.has_all_names || !environment_.has_all_names)) return {&types::invalid, name};
  Nearest nearest(name);
  if (environment_.report.wants_advice()) {
    consider_members(nearest, owner);
    if (owner.kind == Kind::enumeration) {
      for (const std::string_view other : owner.enumeration->members) nearest.consider(other);
    }
  }
  Fault& fault = error(Code::script_type, name, fmt::format("{} has no member {}", name_of(owner), quote(name)));
  fault.suggest(nearest.best());
  if (owner.kind == Kind::nullable && find_member(*owner.inner, name) != nullptr) {
    fault.note("write '!' after a value that cannot be null here");
  } else if (owner.owner != nullptr && owner.owner->stage != Class::Stage::defined) {
    fault.note(std::string(late_member_note));
  }
  return {&types::invalid, name};
}

}  // namespace bootstrap::detail::syllad
