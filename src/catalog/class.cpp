#include "catalog/class.hpp"

#include "catalog/spelling.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

std::string without_prefix(std::string_view name) {
  constexpr std::size_t prefix = 3;
  if (name.size() > prefix + 1 && name[prefix] == '_') return std::string(name.substr(prefix + 1));
  return name.size() > prefix && is_upper(name[prefix]) ? std::string(name.substr(prefix)) : std::string();
}

std::string signature_of_field(const Routine& field) {
  return fmt::format("{} {}", spelled(*field.field->read.returns.type), field.name);
}

std::string signature_of(const Action& action) {
  if (action.role == Action::Role::configure) return "configure(properties)";
  if (action.routine == nullptr) return action.owner->name() + "{fields}";
  const Routine& routine = *action.routine;
  if (routine.field != nullptr) return signature_of_field(routine);
  std::vector<std::string> parameters;
  for (std::size_t i = 0; i < action.function->arity; ++i) {
    parameters.push_back(spelled(action.function->parameters[i]));
    if (i < routine.parameter_names.size() && !routine.parameter_names[i].empty())
      parameters.back() += " " + routine.parameter_names[i];
  }
  std::string name = routine.name;
  if (action.role == Action::Role::constructor) name = action.owner->name() + (name.empty() ? "" : "::" + name);
  return fmt::format("{}({})", name, join(parameters, ", "));
}

std::string_view doc_of(const Action& action) {
  if (action.routine == nullptr) return {};
  const ClassDeclaration& owner = *action.owner->declaration();
  std::string_view doc;
  for (const Routine& other : action.role == Action::Role::constructor ? owner.constructors : owner.members) {
    if (other.name == action.routine->name && !other.doc.text.empty()) doc = other.doc.text;
    if (&other == action.routine) break;
  }
  return doc;
}

bool is_spelled(const Action& action, std::string_view name) {
  return action.routine->name == name || without_prefix(action.routine->name) == name;
}

Overloads MemberGroup::all_setters() const {
  Overloads all;
  for (const Overloads& tier : setters) all.insert(all.end(), tier.begin(), tier.end());
  return all;
}

std::size_t Fields::find(std::string_view name) const {
  for (std::size_t i = 0; i < entries.size() && !name.empty(); ++i) {
    if (entries[i].routine->name == name) return i;
  }
  const std::string wanted = folded(name);
  for (std::size_t i = 0; i < entries.size() && !wanted.empty(); ++i) {
    if (entries[i].folded_name == wanted) return i;
  }
  return entries.size();
}

const MemberGroup* Members::find(std::string_view name) const {
  const auto group = by_name.find(folded(name));
  return group != by_name.end() ? &group->second : nullptr;
}

std::string Class::name() const { return declaration_ != nullptr ? declaration_->name : spelled(*type_); }

const Ancestor* Class::find_ancestor(const Type& type) const {
  // Nearly always the addresses tell, and no names need comparing.
  for (const Ancestor& ancestor : ancestors_) {
    if (ancestor.type == type.id) return &ancestor;
  }
  for (const Ancestor& ancestor : ancestors_) {
    if (same_type(*ancestor.type, *type.id)) return &ancestor;
  }
  return nullptr;
}

void Class::add_ancestor(Ancestor ancestor) {
  for (Ancestor& known : ancestors_) {
    if (same_type(*known.type, *ancestor.type)) {
      known.is_ambiguous = true;
      return;
    }
  }
  ancestors_.push_back(std::move(ancestor));
}

}  // namespace bootstrap::detail
