#include <algorithm>
#include <bootstrap/registry.hpp>
#include <unordered_set>

#include "catalog/catalog.hpp"
#include "catalog/declarations.hpp"
#include "catalog/spelling.hpp"
#include "source/report.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap {

Registry::Registry() = default;
Registry::Registry(Registry&&) noexcept = default;
Registry& Registry::operator=(Registry&&) noexcept = default;
Registry::~Registry() = default;

Registry::Registry(const Registry& other)
    : declarations_(other.declarations_ ? std::make_unique<detail::Declarations>(other.declarations_->read())
                                        : nullptr) {}

Registry& Registry::operator=(const Registry& other) { return *this = Registry(other); }

detail::Declarations& Registry::declarations() {
  if (!declarations_) declarations_ = std::make_unique<detail::Declarations>();
  return *declarations_;
}

namespace detail {
namespace {

ClassDeclaration& class_at(ClassHandle handle) { return handle.registry->change().classes[handle.index]; }

bool same_parameters(const Function& left, const Function& right) {
  return std::equal(left.parameters, left.parameters + left.arity, right.parameters, right.parameters + right.arity,
                    [](Parameter a, Parameter b) { return a.passing == b.passing && same_type(*a.type, *b.type); });
}

// A host and a plugin may both register a class, and a pack may be added twice. That must not make overloads tie.
bool replaces(const Routine& later, const Routine& earlier) {
  if (later.name != earlier.name) return false;
  if (later.field != nullptr || earlier.field != nullptr) return later.field != nullptr && earlier.field != nullptr;
  if (later.function->invoke == nullptr || earlier.function->invoke == nullptr)
    return later.function->invoke == earlier.function->invoke;
  if (earlier.is_automatic || (later.is_from_compiler && earlier.is_from_compiler)) {
    return same_parameters(*later.function, *earlier.function);
  }
  return later.function->invoke == earlier.function->invoke && later.callable.equals(earlier.callable);
}

void file(std::vector<Routine>& routines, Routine routine) {
  const auto earlier =
      std::find_if(routines.begin(), routines.end(), [&](const Routine& other) { return replaces(routine, other); });
  if (earlier == routines.end()) {
    routines.push_back(std::move(routine));
  } else {
    if (routine.parameter_names.empty()) routine.parameter_names = earlier->parameter_names;
    *earlier = std::move(routine);
  }
}

Routine routine_of(std::string_view name, const Function& function, Callable callable, Names parameters) {
  Routine routine;
  routine.callable = Stored(callable);  // first, as it owns the callable if anything below throws
  routine.name = normalized(name);
  routine.function = &function;
  routine.parameter_names.assign(parameters.begin(), parameters.end());
  return routine;
}

Routine routine_of(const MemberRecord& member) {
  Routine routine;
  routine.name = member.spelling != nullptr ? name_in_spelling(member.spelling) : "";
  routine.function = member.method;
  routine.field = member.field;
  routine.locate = member.locate;
  routine.is_from_compiler = true;
  return routine;
}

void add_automatic_constructor(ClassDeclaration& declaration, const Function* function) {
  if (function == nullptr) return;
  Routine routine = routine_of({}, *function, {}, {});
  routine.is_automatic = true;
  for (std::size_t i = 0; i < function->arity && !declaration.fields[i].name.empty(); ++i) {
    routine.parameter_names.push_back(declaration.fields[i].name);
  }
  const bool is_taken = std::any_of(declaration.constructors.begin(), declaration.constructors.end(),
                                    [&](const Routine& other) { return replaces(other, routine); });
  if (!is_taken) declaration.constructors.push_back(std::move(routine));
}

void add_fields(ClassDeclaration& declaration, const ClassRecord& record) {
  declaration.record = record;
  for (const MemberRecord& field : record.fields) {
    const Routine& routine = declaration.fields.emplace_back(routine_of(field));
    if (!routine.name.empty()) file(declaration.members, routine);
  }
  if (!record.has_fixed_fields) return;
  for (const Function* constructor : record.initializers) add_automatic_constructor(declaration, constructor);
}

void require_name(const Routine& member, const ClassDeclaration& owner) {
  if (!folded(member.name).empty()) return;
  fail(Fault(Code::registration, {}, fmt::format("a member of {} has no name that a file could use", owner.name))
           .note("give it one with method(\"name\", ...) or field(\"name\", ...)"));
}

void add_member(ClassHandle owner, Routine member) {
  require_name(member, class_at(owner));
  file(class_at(owner).members, std::move(member));
}

bool holds_raw_pointer(const Type& type) {
  if (type.kind == Kind::pointer) return type.parts[0]->kind == Kind::object;
  return std::any_of(type.parts, type.parts + type.part_count,
                     [](const Type* part) { return holds_raw_pointer(*part); });
}

bool covers_a_pointer(const OwnershipRule& rule, const std::vector<Routine>& routines) {
  return std::any_of(routines.begin(), routines.end(), [&](const Routine& routine) {
    const Function& function = routine.field != nullptr ? routine.field->assign : *routine.function;
    for (std::size_t i = 0; i < function.arity; ++i) {
      if (rule.covers(routine, i) && holds_raw_pointer(*function.parameters[i].type)) return true;
    }
    return false;
  });
}

}  // namespace

bool OwnershipRule::covers(const Routine& routine, std::size_t parameter) const {
  // The constructors of an aggregate take its fields.
  const bool takes_field = routine.is_automatic && parameter < routine.parameter_names.size();
  if (takes_field && folded(routine.parameter_names[parameter]) == member) return true;
  return (routine.name.empty() ? "construct" : folded(routine.name)) == member &&
         position.value_or(parameter) == parameter;
}

std::shared_ptr<const Catalog> Declarations::snapshot() const {
  const std::lock_guard lock(mutex_);
  if (!snapshot_) snapshot_ = std::make_shared<const Catalog>(registrations_);
  return snapshot_;
}

ClassHandle add_class(Declarations& registry, const ClassRecord& record, std::string_view name) {
  Registrations& all = registry.change();
  const auto known = all.class_by_type.find({record.type->id});
  const bool is_new = known == all.class_by_type.end();
  const std::size_t index = is_new ? all.classes.size() : known->second;
  const std::string class_name = !name.empty() ? normalized(name)
                                 : is_new      ? normalized(spelled(*record.type))
                                               : all.classes[index].name;
  if (const auto other = all.class_by_name.find(class_name);
      other != all.class_by_name.end() && other->second != index) {
    fail(Fault(Code::registration, {}, fmt::format("two classes are registered as {}", quote(class_name)))
             .note(fmt::format("they are {} and {}", demangled(*all.classes[other->second].record.type->id),
                               demangled(*record.type->id)))
             .note("give one of them another name with add<T>(\"Name\")"));
  }
  // Two libraries may each define a class of one C++ name, and nothing tells that from a class that they share. Taking
  // one for the other would corrupt objects, so a plugin may add again only what cannot be constructed: an interface.
  if (index < all.classes_before_plugin &&
      (record.default_constructor != nullptr || !all.classes[index].constructors.empty())) {
    fail(Fault(Code::registration, {}, fmt::format("the class {} is registered already", quote(class_name)))
             .note("if it is the same class, leave it out of the plugin; if not, rename it or put it in a namespace"));
  }
  if (is_new) {
    ClassDeclaration declaration;
    declaration.record = record;
    declaration.name = class_name;
    add_automatic_constructor(declaration, record.default_constructor);
    all.classes.push_back(std::move(declaration));
    all.class_by_type.emplace(TypeKey{record.type->id}, index);
  }
  all.class_by_name.emplace(class_name, index);
  if (all.classes[index].fields.empty()) add_fields(all.classes[index], record);
  return {&registry, index};
}

void add_base(ClassHandle owner, const Type& base, Locate locate, bool is_virtual) {
  std::vector<BaseLink>& bases = class_at(owner).bases;
  if (std::none_of(bases.begin(), bases.end(), [&](const BaseLink& link) { return same_type(*link.type, base); })) {
    bases.push_back({&base, locate, is_virtual});
  }
}

void add_constructor(ClassHandle owner, const Function& function, Names parameters) {
  Routine routine = routine_of({}, function, {}, parameters);
  routine.is_from_compiler = true;
  file(class_at(owner).constructors, std::move(routine));
}

void add_factory(ClassHandle owner, std::string_view name, const Function& function, Callable callable,
                 Names parameters) {
  Routine routine = routine_of(name, function, callable, parameters);
  file(class_at(owner).constructors, std::move(routine));
}

void add_members(ClassHandle owner, const MemberRecord* members, std::size_t count) {
  for (const MemberRecord& member : std::span(members, count)) add_member(owner, routine_of(member));
}

void add_method(ClassHandle owner, std::string_view name, const Function& function, Callable callable,
                Names parameters) {
  add_member(owner, routine_of(name, function, callable, parameters));
}

void add_field(ClassHandle owner, std::string_view name, const Field& field, Locate locate, Callable callable) {
  Routine routine;
  routine.callable = Stored(callable);
  routine.name = normalized(name);
  routine.field = &field;
  routine.locate = locate;
  add_member(owner, std::move(routine));
}

void add_ownership(ClassHandle owner, std::string_view member, std::optional<std::size_t> position) {
  ClassDeclaration& declaration = class_at(owner);
  OwnershipRule rule{folded(member), position};
  if (!covers_a_pointer(rule, declaration.constructors) && !covers_a_pointer(rule, declaration.members)) {
    fail(Fault(Code::registration, {},
               fmt::format("{} has no member {} with a raw pointer{}", declaration.name, quote(member),
                           position ? fmt::format(" as parameter {}", *position) : ""))
             .note("add the member first; positions count from 0, and \"construct\" names the constructors"));
  }
  declaration.ownership.push_back(std::move(rule));
}

void set_doc(ClassHandle owner, std::string_view text) { class_at(owner).doc = text; }

void add_enum(Declarations& registry, const Type& type, std::span<const Enumerator> enumerators, EnumStyle style) {
  const auto known = registry.read().enums.find({type.id});
  EnumDeclaration declaration = known != registry.read().enums.end() ? known->second : EnumDeclaration();
  declaration.is_flags |= style == EnumStyle::spelled_flags || style == EnumStyle::named_flags;
  std::unordered_set<std::uint64_t> listed;
  for (const Enumerator& enumerator : enumerators) {
    const std::string name = style < EnumStyle::named ? name_in_spelling(enumerator.name) : normalized(enumerator.name);
    if (name.empty()) {
      fail(Fault(Code::registration, {}, fmt::format("the value {} of {} has no name", enumerator.value, spelled(type)))
               .note("name it with add_enum<Enum>({{\"name\", value}})"));
    }
    if (style < EnumStyle::named && !listed.insert(enumerator.value).second) declaration.aliased.push_back(name);
    const auto same = std::find_if(declaration.entries.begin(), declaration.entries.end(),
                                   [&](const EnumDeclaration::Entry& entry) { return entry.name == name; });
    if (same == declaration.entries.end()) {
      declaration.entries.push_back({name, folded(name), enumerator.value});
    } else if (same->value != enumerator.value) {
      fail(Code::registration, fmt::format("two values of {} are registered as {}", spelled(type), quote(name)));
    }
  }
  registry.change().enums.insert_or_assign({type.id}, std::move(declaration));
}

void add_converter(Declarations& registry, const Type& type, const Function& function, Callable callable) {
  Converter converter{&type, &function, Stored(callable)};
  registry.change().converters.insert_or_assign({type.id}, std::move(converter));
}

void add_status(Declarations& registry, const Type& type, ExplainStatus explain, Callable callable) {
  Status status{explain, Stored(callable)};
  registry.change().statuses.insert_or_assign({type.id}, std::move(status));
}

}  // namespace detail
}  // namespace bootstrap
