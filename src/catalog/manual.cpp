#include "catalog/manual.hpp"

#include <algorithm>

#include "catalog/routines.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

using Overload = ClassManual::Overload;

Overload overload_of(const Action& action) {
  Overload form{&action, signature_of(action), {}, action.distance > 0 ? action.owner->name() : std::string()};
  const std::vector<std::string>& names = action.routine->parameter_names;
  for (std::size_t i = 0; i < action.function->arity; ++i) {
    form.inputs.push_back({i < names.size() ? names[i] : std::string(), action.function->parameters[i]});
  }
  form.appends = action.role == Action::Role::append;
  return form;
}

// Nearer classes come first in `overloads`, and an earlier form wins over a later one with the same types.
void add_forms(std::vector<Overload>& forms, const Overloads& overloads, bool appends = false) {
  for (const Action* action : overloads) {
    const auto hides = [action](const Overload& form) {
      return take_the_same(*form.action->function, *action->function);
    };
    if (action->is_ambiguous || std::any_of(forms.begin(), forms.end(), hides)) continue;
    forms.emplace_back(overload_of(*action)).appends |= appends;
  }
}

void add_entry(std::vector<ClassManual::Entry>& entries, const std::string& name, std::vector<Overload> forms) {
  if (!name.empty() && !forms.empty()) entries.push_back({name, std::move(forms)});
}

std::vector<Overload> forms_of(const Overloads& overloads) {
  std::vector<Overload> forms;
  add_forms(forms, overloads);
  return forms;
}

// "port" for get_port and "Port" for getPort, unless another member has that name.
std::string shortest_reader_name(const Members& members, const std::string& name) {
  constexpr std::size_t prefix = 3;
  if (name.size() <= prefix || (name[prefix] != '_' && !is_upper(name[prefix]))) return name;
  const std::string rest = name.substr(name[prefix] == '_' ? prefix + 1 : prefix);
  const MemberGroup* group = lower(name).starts_with("get") ? members.find(rest) : nullptr;
  return group != nullptr && group->readers[0].empty() && !group->readers[1].empty() ? rest : name;
}

void sort_by_name(std::vector<ClassManual::Entry>& entries) {
  std::sort(entries.begin(), entries.end(),
            [](const auto& left, const auto& right) { return folded(left.name) < folded(right.name); });
}

}  // namespace

ClassManual manual_of(const Class& type) {
  const Members& members = type.members();
  const bool is_configurable = members.configure != nullptr;
  ClassManual manual;
  if (is_configurable) manual.product = members.configure->function->result;
  manual.constructors = forms_of(members.constructors);
  for (const auto& factory : members.factories) {
    add_entry(manual.factories, factory.second.front()->routine->name, forms_of(factory.second));
  }
  const bool takes_fields = members.fields.assemble != nullptr && !type.declaration()->record.has_fixed_fields;
  for (const Fields::Entry& field :
       std::span(members.fields.entries).first(takes_fields ? members.fields.ordered : 0)) {
    if (field.parameter.type == nullptr) break;
    manual.fields.push_back({field.routine->name, field.parameter});
  }
  if (type.declaration() != nullptr) manual.left_out = type.declaration()->left_out;
  if (is_configurable && !type.declaration()->record.use_setters) return manual;

  for (const auto& named : members.by_name) {
    const MemberGroup& group = named.second;
    std::vector<Overload> setters;
    for (const Overloads& tier : group.setters) add_forms(setters, tier, &tier == &group.setters[MemberGroup::add]);
    add_entry(manual.properties, group.property_name, std::move(setters));
    if (is_configurable) continue;
    add_entry(manual.methods, group.method_name, forms_of(group.methods));
    add_entry(manual.members, shortest_reader_name(members, group.reader_name), forms_of(group.readers[0]));
  }
  for (auto* entries : {&manual.properties, &manual.methods, &manual.members}) sort_by_name(*entries);
  return manual;
}

}  // namespace bootstrap::detail
