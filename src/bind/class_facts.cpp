#include "bind/class_facts.hpp"

#include "bind/autowire.hpp"

namespace bootstrap::detail {

std::vector<std::string> RegisteredClasses::types_of(std::string_view class_name,
                                                     std::span<const std::string_view> methods) const {
  const Vocabulary::Choice choice = vocabulary_.choose(class_name);
  if (choice.type == nullptr) return {};
  const Catalog& catalog = *vocabulary_.catalog;
  const Type* type = choice.is_configurable ? choice.type->members().configure->function->result : &choice.type->type();
  for (const std::string_view method : methods) {
    const Class* const maker = catalog.find_class(*type->id);
    const MemberGroup* const group = maker != nullptr ? maker->members().find(method) : nullptr;
    if (group == nullptr || group->methods.empty() || group->methods.front()->function->result == nullptr) return {};
    type = &catalog.defined(*group->methods.front()->function->result);
  }
  std::vector<std::string> types{type->id->name()};
  if (const Class* const registered = catalog.find_class(*type->id)) {
    for (const Ancestor& base : registered->ancestors()) types.emplace_back(base.type->name());
  }
  return types;
}

std::vector<std::string> RegisteredClasses::types_wanted_by(std::string_view class_name) const {
  const Vocabulary::Choice choice = vocabulary_.choose(class_name);
  std::vector<std::string> types;
  if (choice.type == nullptr) return types;
  for (const Action* constructor : *choice.constructors) {
    for (const Parameter parameter : std::span(constructor->function->parameters, constructor->function->arity)) {
      if (const std::optional<Want> want = want_of(*vocabulary_.catalog, parameter))
        types.emplace_back(want->type->id->name());
    }
  }
  return types;
}

}  // namespace bootstrap::detail
