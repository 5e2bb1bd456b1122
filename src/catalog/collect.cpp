// Sorts a class's own and inherited members by the names that files use for them.
#include <algorithm>

#include "catalog/class.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

void name_if_unnamed(std::string& name, std::string_view spelling) {
  if (name.empty()) name = spelling;
}

// A setter may return its object, whether it worked, or a status.
bool returns_data(const Action& action) {
  const Type* result = action.function->returns.type;
  if (result == nullptr || action.status != nullptr || action.drops_error) return false;
  if (action.function->is_const) return true;
  const Type& core = is_handle(result->kind) ? *result->parts[0] : *result;
  const bool is_itself = same_type(core, action.owner->type()) || action.owner->find_ancestor(core) != nullptr;
  const bool refers = is_handle(result->kind) || action.function->returns.passing != Passing::by_value;
  return !is_itself &&
         (refers || (core.kind != Kind::boolean && core.kind != Kind::enumeration && core.kind != Kind::object));
}

// `gain(channel) const` takes one value as a setter does. It counts as one only where there is no other.
void set_getters_aside(MemberGroup& group) {
  Overloads& plain = group.setters[MemberGroup::plain];
  const auto is_const = [](const Action* action) { return action->function->is_const; };
  const bool has_prefixed = !group.setters[MemberGroup::set].empty() || !group.setters[MemberGroup::add].empty();
  if (!has_prefixed && std::all_of(plain.begin(), plain.end(), is_const)) return;
  std::erase_if(plain, [&](const Action* action) {
    const bool is_getter = action->role == Action::Role::method && returns_data(*action);
    if (is_const(action) && is_getter) return true;
    const bool is_doubtful = is_const(action) || (is_getter && !group.setters[MemberGroup::set].empty());
    if (is_doubtful) group.setters[MemberGroup::doubtful].push_back(action);
    return is_doubtful;
  });
}

class Collector {
 public:
  Collector(const Class& type, const Registrations& registry, Members& members)
      : type_(type), registry_(registry), members_(members) {}

  void collect() {
    if (type_.declaration() != nullptr) add_own();
    for (const Ancestor& ancestor : type_.ancestors()) {
      if (ancestor.registered != nullptr) add_members(ancestor);
    }
    for (auto& [name, group] : members_.by_name) {
      set_getters_aside(group);
      if (const Overloads all = group.all_setters(); all.size() == 1) group.only_setter = all[0];
    }
    if (type_.declaration() != nullptr) finish_fields();
  }

 private:
  void add_own() {
    const ClassDeclaration& declaration = *type_.declaration();
    const Ancestor itself{type_.type().id, &type_, {}};
    for (const Routine& routine : declaration.constructors) {
      Overloads& overloads = routine.name.empty() ? members_.constructors : members_.factories[folded(routine.name)];
      overloads.push_back(add(itself, &routine, *routine.function, Action::Role::constructor));
    }
    if (declaration.record.configure != nullptr) {
      members_.configure = add(itself, nullptr, *declaration.record.configure, Action::Role::configure);
    }
    add_ordered_fields(declaration);
    add_members(itself);
  }

  void add_members(const Ancestor& from) {
    for (const Routine& routine : from.registered->declaration()->members) {
      routine.field != nullptr ? add_field(from, routine) : add_method(from, routine);
    }
    for (const LeftOut& member : from.registered->declaration()->left_out) {
      const std::string name = folded(member.name);
      if (name.empty()) continue;
      members_.by_name[name].left_out.push_back(&member);
      const bool is_prefixed = name.starts_with("set") || name.starts_with("add") || name.starts_with("get");
      if (is_prefixed && name.size() > 3) members_.by_name[name.substr(3)].left_out.push_back(&member);
    }
  }

  [[nodiscard]] static bool takes_ownership(const Class& owner, const Routine& routine, std::size_t parameter) {
    const std::vector<OwnershipRule>& rules = owner.declaration()->ownership;
    return std::any_of(rules.begin(), rules.end(),
                       [&](const OwnershipRule& rule) { return rule.covers(routine, parameter); });
  }

  [[nodiscard]] bool is_live(const Routine& routine) const {
    const auto says_so = [&](const Class* type) {
      if (type == nullptr || type->declaration() == nullptr) return false;
      const std::vector<std::string>& live = type->declaration()->live;
      return std::any_of(live.begin(), live.end(), [&](const std::string& property) {
        const std::string name = folded(routine.name);
        return name == property || name == "set" + property || name == "get" + property;
      });
    };
    return says_so(&type_) || std::any_of(type_.ancestors().begin(), type_.ancestors().end(),
                                          [&](const Ancestor& base) { return says_so(base.registered); });
  }

  const Function& with_ownership(const Function& function, const Class& owner, const Routine& routine) {
    if (owner.declaration()->ownership.empty()) return function;
    std::vector<Parameter>& parameters =
        members_.parameters.emplace_back(function.parameters, function.parameters + function.arity);
    for (std::size_t i = 0; i < parameters.size(); ++i)
      parameters[i].takes_ownership = takes_ownership(owner, routine, i);
    Function& copy = members_.functions.emplace_back(function);
    copy.parameters = parameters.data();
    return copy;
  }

  const Action* add(const Ancestor& from, const Routine* routine, const Function& function, Action::Role role) {
    if (function.invoke == nullptr) return nullptr;
    Action action{&function, nullptr, from.cast, routine, from.registered, from.distance, role, from.is_ambiguous};
    if (routine != nullptr) action.function = &with_ownership(function, *from.registered, *routine);
    if (routine != nullptr && routine->field != nullptr) {
      action.self.push_back({routine->locate, routine->callable.get()});
    } else if (routine != nullptr) {
      action.callable = routine->callable.get();
    }
    if (const Type* result = role == Action::Role::method ? function.returns.type : nullptr) {
      const auto status = registry_.statuses.find({result->id});
      action.status = status != registry_.statuses.end() ? &status->second : nullptr;
      action.drops_error = action.status == nullptr && result->form == Form::error_code;
    }
    action.is_live =
        role != Action::Role::constructor && role != Action::Role::append && routine != nullptr && is_live(*routine);
    action.is_plain =
        !action.is_ambiguous && !action.drops_error && !function.shares_self && action.function == &function;
    return &members_.actions.emplace_back(std::move(action));
  }

  void add_field(const Ancestor& from, const Routine& routine) {
    MemberGroup& group = members_.by_name[folded(routine.name)];
    if (const Action* assign = add(from, &routine, routine.field->assign, Action::Role::assign)) {
      group.setters[MemberGroup::plain].push_back(assign);
      name_if_unnamed(group.property_name, routine.name);
      add_unordered_field(*assign);
    }
    if (const Action* append = add(from, &routine, routine.field->append, Action::Role::append)) {
      group.setters[MemberGroup::plain].push_back(append);
    }
    if (const Action* read = add(from, &routine, routine.field->read, Action::Role::read)) {
      group.readers[0].push_back(read);
      name_if_unnamed(group.reader_name, routine.name);
    } else {
      group.has_unusable = true;
    }
  }

  void add_method(const Ancestor& from, const Routine& routine) {
    const Action* action = add(from, &routine, *routine.function, Action::Role::method);
    const std::string name = folded(routine.name);
    const std::string_view prefix = name.size() > 3 ? std::string_view(name).substr(0, 3) : "";
    const bool is_prefixed = prefix == "set" || prefix == "add";
    MemberGroup& group = members_.by_name[name];
    if (action == nullptr) {
      group.has_unusable = true;
      if (is_prefixed || prefix == "get") members_.by_name[name.substr(3)].has_unusable = true;
      return;
    }
    group.methods.push_back(action);
    name_if_unnamed(group.method_name, routine.name);

    if (routine.function->arity == 1) {
      group.setters[MemberGroup::plain].push_back(action);
      if (!is_prefixed || without_prefix(routine.name).empty()) name_if_unnamed(group.property_name, routine.name);
      if (is_prefixed) {
        MemberGroup& property = members_.by_name[name.substr(3)];
        property.setters[prefix == "set" ? MemberGroup::set : MemberGroup::add].push_back(action);
        name_if_unnamed(property.property_name, without_prefix(routine.name));
      }
    } else if (routine.function->arity == 0 && routine.function->result != nullptr) {
      group.readers[0].push_back(action);
      name_if_unnamed(group.reader_name, routine.name);
      if (prefix == "get") members_.by_name[name.substr(3)].readers[1].push_back(action);
    }
  }

  void add_ordered_fields(const ClassDeclaration& declaration) {
    Fields& fields = members_.fields;
    Assembly& assembly = fields.assembly;
    assembly.initializers = declaration.record.initializers;
    assembly.allows_drafts = declaration.record.allows_drafts;
    for (const Action* constructor : members_.constructors) {
      if (constructor->function->arity > 0 || constructor->function->result_is_const) continue;
      assembly.empty = constructor->function;
      assembly.empty_callable = constructor->callable;
      // A factory in place of the default constructor has its own idea of the defaults.
      if (!constructor->routine->is_automatic && !constructor->routine->is_from_compiler) assembly.initializers = {};
    }
    const Function* longest = nullptr;
    for (const Function* initializer : assembly.initializers) longest = initializer != nullptr ? initializer : longest;
    for (const Routine& routine : declaration.fields) {
      const std::size_t index = fields.ordered++;
      // A field without a name may be a reference, through which an assignment would go.
      const bool is_assignable = routine.field->assign.invoke != nullptr && !routine.name.empty();
      Parameter parameter;
      if (longest != nullptr && index < longest->arity) {
        parameter = longest->parameters[index];
      } else if (is_assignable) {
        parameter = routine.field->assign.parameters[0];
      }
      parameter.takes_ownership = !routine.name.empty() && takes_ownership(type_, routine, 0);
      fields.entries.push_back({&routine, folded(routine.name), parameter});
      assembly.parts.push_back({routine.field, {{routine.locate, routine.callable.get()}}, is_assignable});
    }
  }

  void add_unordered_field(const Action& assign) {
    Fields& fields = members_.fields;
    const auto is_same = [&](const Fields::Entry& entry) { return entry.routine->name == assign.routine->name; };
    if (assign.is_ambiguous || std::any_of(fields.entries.begin(), fields.entries.end(), is_same)) return;
    fields.entries.push_back({assign.routine, folded(assign.routine->name), assign.function->parameters[0]});
    fields.assembly.parts.push_back({assign.routine->field, assign.self, true});
  }

  void finish_fields() {
    Fields& fields = members_.fields;
    const Function function = fields.assembly.describe();
    if (fields.entries.empty() || function.invoke == nullptr || members_.configure != nullptr) return;
    fields.assemble = &members_.actions.emplace_back(Action{&members_.functions.emplace_back(function),
                                                            &fields.assembly,
                                                            {},
                                                            nullptr,
                                                            &type_,
                                                            0,
                                                            Action::Role::constructor});
  }

  const Class& type_;
  const Registrations& registry_;
  Members& members_;
};

}  // namespace

void collect_members(const Class& type, const Registrations& registry, Members& members) {
  Collector(type, registry, members).collect();
}

}  // namespace bootstrap::detail
