// Files the constructors and members of a class, and says which of two takes the other's place.
#include "catalog/routines.hpp"

#include <algorithm>

#include "catalog/spelling.hpp"
#include "source/report.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

bool same_parameters(const Function& left, const Function& right) {
  return std::equal(left.parameters, left.parameters + left.arity, right.parameters, right.parameters + right.arity,
                    [](Parameter a, Parameter b) { return a.passing == b.passing && same_type(*a.type, *b.type); });
}

bool is_generated(const Routine& routine) { return routine.author == Author::generator; }

// A host and a plugin may both register a class, and a pack may be added twice. That must not make overloads tie.
bool replaces(const Routine& later, const Routine& earlier) {
  if (later.name != earlier.name) return false;
  if (later.field != nullptr || earlier.field != nullptr) return later.field != nullptr && earlier.field != nullptr;
  if (later.function->invoke == nullptr || earlier.function->invoke == nullptr)
    return later.function->invoke == earlier.function->invoke;
  if (later.author != earlier.author) return take_the_same(*later.function, *earlier.function);
  if (is_generated(later)) {
    return same_parameters(*later.function, *earlier.function) &&
           later.function->is_const == earlier.function->is_const;
  }
  if (earlier.is_automatic || (later.is_from_compiler && earlier.is_from_compiler)) {
    return same_parameters(*later.function, *earlier.function);
  }
  return later.function->invoke == earlier.function->invoke && later.callable.equals(earlier.callable);
}

void inherit(Routine& winner, const Routine& loser) {
  if (winner.parameter_names.empty()) winner.parameter_names = loser.parameter_names;
  if (winner.doc.text.empty()) winner.doc = loser.doc;
}

void file(ClassDeclaration& owner, std::vector<Routine>& routines, Routine routine) {
  routine.turn = ++owner.turns;
  const auto is_replaced = [&](const Routine& other) { return replaces(routine, other); };
  const auto earlier = std::find_if(routines.begin(), routines.end(), is_replaced);
  if (earlier == routines.end()) {
    routines.push_back(std::move(routine));
  } else if (routine.author < earlier->author) {
    inherit(*earlier, routine);
    earlier->turn = routine.turn;
  } else {
    // One by hand takes the place of both `f(T)` and `f(T) const`, and of `f(const T&)` and `f(T&&)`.
    routines.erase(std::remove_if(earlier + 1, routines.end(), is_replaced), routines.end());
    inherit(routine, *earlier);
    *earlier = std::move(routine);
  }
}

void file(ClassHandle owner, std::vector<Routine> ClassDeclaration::*list, Routine routine) {
  routine.author = owner.registry->read().author;
  file(class_at(owner), class_at(owner).*list, std::move(routine));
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

void require_name(const Routine& member, const ClassDeclaration& owner) {
  if (!folded(member.name).empty()) return;
  fail(Fault(Code::registration, {}, fmt::format("a member of {} has no name that a file could use", owner.name))
           .note("give it one with method(\"name\", ...) or field(\"name\", ...)"));
}

void add_member(ClassHandle owner, Routine member) {
  require_name(member, class_at(owner));
  file(owner, &ClassDeclaration::members, std::move(member));
}

// A generator lists the fields as they are declared, so they can be given by position up to the first that is missing.
bool takes_field_in_order(const ClassDeclaration& owner, const Routine& field) {
  const auto is_same = [&](const Routine& other) { return other.name == field.name; };
  return owner.record.is_aggregate && owner.record.fields.empty() && owner.bases.empty() && owner.left_out.empty() &&
         std::none_of(owner.fields.begin(), owner.fields.end(), is_same);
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

bool take_the_same(const Function& left, const Function& right) {
  return std::equal(left.parameters, left.parameters + left.arity, right.parameters, right.parameters + right.arity,
                    [](Parameter a, Parameter b) { return same_type(*a.type, *b.type); });
}

bool OwnershipRule::covers(const Routine& routine, std::size_t parameter) const {
  // The constructors of an aggregate take its fields.
  const bool takes_field = routine.is_automatic && parameter < routine.parameter_names.size();
  if (takes_field && folded(routine.parameter_names[parameter]) == member) return true;
  return (routine.name.empty() ? "construct" : folded(routine.name)) == member &&
         position.value_or(parameter) == parameter;
}

void add_automatic_constructor(ClassDeclaration& declaration, const Function* function, Author author) {
  if (function == nullptr) return;
  Routine routine = routine_of({}, *function, {}, {});
  routine.is_automatic = true;
  routine.author = author;
  for (std::size_t i = 0; i < function->arity && !declaration.fields[i].name.empty(); ++i) {
    routine.parameter_names.push_back(declaration.fields[i].name);
  }
  const bool is_taken = std::any_of(
      declaration.constructors.begin(), declaration.constructors.end(),
      [&](const Routine& other) { return other.name.empty() && same_parameters(*other.function, *function); });
  if (!is_taken) declaration.constructors.push_back(std::move(routine));
}

void add_fields(ClassDeclaration& declaration, const ClassRecord& record, Author author) {
  if (record.fields.empty()) return;
  declaration.record = record;
  for (const MemberRecord& field : record.fields) {
    Routine& routine = declaration.fields.emplace_back(routine_of(field));
    routine.author = author;
    if (!routine.name.empty()) file(declaration, declaration.members, routine);
  }
  if (!record.has_fixed_fields) return;
  for (const Function* constructor : record.initializers) add_automatic_constructor(declaration, constructor, author);
}

void add_constructor(ClassHandle owner, const Function& function, Names parameters) {
  Routine routine = routine_of({}, function, {}, parameters);
  routine.is_from_compiler = true;
  file(owner, &ClassDeclaration::constructors, std::move(routine));
}

void add_factory(ClassHandle owner, std::string_view name, const Function& function, Callable callable,
                 Names parameters) {
  Routine routine = routine_of(name, function, callable, parameters);
  file(owner, &ClassDeclaration::constructors, std::move(routine));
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
  if (owner.registry->read().author == Author::generator && takes_field_in_order(class_at(owner), routine)) {
    class_at(owner).fields.push_back(routine);
  }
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

void leave_out(ClassHandle owner, std::string_view member, std::string_view declaration, std::string_view reason) {
  std::vector<LeftOut>& all = class_at(owner).left_out;
  LeftOut one{member == "construct" ? "" : normalized(member), std::string(declaration), std::string(reason)};
  if (std::find(all.begin(), all.end(), one) == all.end()) all.push_back(std::move(one));
}

void set_doc(ClassHandle owner, std::string_view member, std::string_view text) {
  ClassDeclaration& declaration = class_at(owner);
  const std::string name = normalized(member);
  Routine* last = nullptr;
  for (std::vector<Routine>* routines : {&declaration.constructors, &declaration.members}) {
    for (Routine& routine : *routines) {
      const bool is_meant = routine.name == name || (routine.name.empty() && name == "construct");
      if (is_meant && (last == nullptr || routine.turn >= last->turn)) last = &routine;
    }
  }
  if (last == nullptr) {
    fail(Fault(Code::registration, {}, fmt::format("{} has no member {} to describe", declaration.name, quote(member)))
             .note("add the member first; \"construct\" names a constructor"));
  }
  last->doc.set(text, owner.registry->read().author);
}

}  // namespace bootstrap::detail
