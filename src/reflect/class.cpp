#include "reflect/class.hpp"

#include "reflect/spelling.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

// "port" for set_port and "Port" for setPort, but nothing for settle.
std::string without_prefix(std::string_view name) {
  constexpr std::size_t prefix = 3;
  if (name.size() > prefix + 1 && name[prefix] == '_') return std::string(name.substr(prefix + 1));
  return name.size() > prefix && is_upper(name[prefix]) ? std::string(name.substr(prefix)) : std::string();
}

void name_if_unnamed(std::string& name, std::string_view spelling) {
  if (name.empty()) name = spelling;
}

class Collector {
 public:
  explicit Collector(Members& members) : members_(members) {}

  void add_own(const Class& type) {
    const ClassDeclaration& declaration = *type.declaration();
    const Ancestor itself{type.type().id, &type, {}};
    for (const Routine& routine : declaration.constructors) {
      Overloads& overloads = routine.name.empty() ? members_.constructors : members_.factories[folded(routine.name)];
      overloads.push_back(add(itself, &routine, *routine.function, Action::Role::constructor));
    }
    if (declaration.record.configure != nullptr) {
      members_.configure = add(itself, nullptr, *declaration.record.configure, Action::Role::configure);
    }
    if (declaration.record.field_constructors.empty()) {
      for (const Routine& field : declaration.fields) {
        members_.fields.push_back(add(itself, &field, field.field->assign, Action::Role::assign));
      }
    }
    add_members(itself);
  }

  void add_members(const Ancestor& from) {
    for (const Routine& routine : from.registered->declaration()->members) {
      routine.field != nullptr ? add_field(from, routine) : add_method(from, routine);
    }
  }

 private:
  const Action* add(const Ancestor& from, const Routine* routine, const Function& function, Action::Role role) {
    if (function.invoke == nullptr) return nullptr;
    Action action{&function, nullptr, from.cast, routine, from.registered, from.distance, role, from.is_ambiguous};
    if (routine != nullptr && routine->field != nullptr) {
      action.self.push_back({routine->locate, routine->callable.get()});
    } else if (routine != nullptr) {
      action.callable = routine->callable.get();
    }
    return &members_.actions.emplace_back(std::move(action));
  }

  void add_field(const Ancestor& from, const Routine& routine) {
    MemberGroup& group = members_.by_name[folded(routine.name)];
    if (const Action* assign = add(from, &routine, routine.field->assign, Action::Role::assign)) {
      group.setters[0].push_back(assign);
      name_if_unnamed(group.property_name, routine.name);
    }
    if (const Action* append = add(from, &routine, routine.field->append, Action::Role::append)) {
      group.setters[0].push_back(append);
    }
    if (const Action* read = add(from, &routine, routine.field->read, Action::Role::read)) {
      group.readers[0].push_back(read);
      name_if_unnamed(group.reader_name, routine.name);
    }
  }

  void add_method(const Ancestor& from, const Routine& routine) {
    const Action* action = add(from, &routine, *routine.function, Action::Role::method);
    const std::string name = folded(routine.name);
    const std::string_view prefix = name.size() > 3 ? std::string_view(name).substr(0, 3) : "";
    MemberGroup& group = members_.by_name[name];
    group.methods.push_back(action);
    name_if_unnamed(group.method_name, routine.name);

    if (routine.function->arity == 1) {
      group.setters[0].push_back(action);
      const bool is_prefixed = prefix == "set" || prefix == "add";
      if (!is_prefixed || without_prefix(routine.name).empty()) name_if_unnamed(group.property_name, routine.name);
      if (is_prefixed) {
        MemberGroup& property = members_.by_name[name.substr(3)];
        property.setters[prefix == "set" ? 1 : 2].push_back(action);
        name_if_unnamed(property.property_name, without_prefix(routine.name));
      }
    } else if (routine.function->result != nullptr) {
      group.readers[0].push_back(action);
      name_if_unnamed(group.reader_name, routine.name);
      if (prefix == "get") members_.by_name[name.substr(3)].readers[1].push_back(action);
    }
  }

  Members& members_;
};

}  // namespace

std::string signature_of(const Action& action) {
  if (action.role == Action::Role::configure) return "configure(properties)";
  const Routine& routine = *action.routine;
  if (routine.field != nullptr) {
    const Function& assign = routine.field->assign;
    return fmt::format("{} {}", spelled(assign.arity > 0 ? *assign.parameters->type : *routine.field->read.result),
                       routine.name);
  }
  std::vector<std::string> parameters;
  for (std::size_t i = 0; i < action.function->arity; ++i) {
    parameters.push_back(spelled(action.function->parameters[i]));
    if (i < routine.parameter_names.size()) parameters.back() += " " + routine.parameter_names[i];
  }
  std::string name = routine.name;
  if (action.role == Action::Role::constructor) name = action.owner->name() + (name.empty() ? "" : "::" + name);
  return fmt::format("{}({})", name, join(parameters, ", "));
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

void Class::collect(Members& members) const {
  Collector collector(members);
  if (declaration_ != nullptr) collector.add_own(*this);
  for (const Ancestor& ancestor : ancestors_) {
    if (ancestor.registered != nullptr) collector.add_members(ancestor);
  }
  for (auto& [name, group] : members.by_name) {
    for (const Overloads& tier : group.setters) {
      const std::size_t in_all_tiers = group.setters[0].size() + group.setters[1].size() + group.setters[2].size();
      if (tier.size() == 1 && in_all_tiers == 1) group.only_setter = tier[0];
    }
  }
}

}  // namespace bootstrap::detail
