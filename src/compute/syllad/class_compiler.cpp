#include "compute/syllad/class_compiler.hpp"

#include <algorithm>
#include <array>

#include "support/format.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::string_view constructor_name = "constructor";
// With its node in a table. Each class has a copy of all that it inherits.
constexpr std::size_t bytes_per_member = sizeof(Member) + 48;

}  // namespace

bool ClassCompiler::is_keyword(std::string_view word) {
  constexpr std::array<std::string_view, 6> keywords{"class",          "fwdclass",       "fwdclassfield",
                                                     "fwdclassmethod", "fwdstaticfield", "fwdstaticmethod"};
  return std::find(keywords.begin(), keywords.end(), word) != keywords.end();
}

void ClassCompiler::require_definitions(Compiler& compiler, std::size_t first_class) {
  const std::deque<Class>& classes = compiler.runtime_.classes;
  for (std::size_t index = first_class; index < classes.size(); ++index) {
    if (classes[index].stage != Class::Stage::forward) continue;
    compiler.mark_failed();
    compiler.environment_.report.error(
        Code::script_type, classes[index].place,
        fmt::format("the class {} is declared, but never defined", quote(classes[index].name)));
  }
}

void ClassCompiler::statement() {
  const std::string_view keyword = tokens_.advance();
  if (keyword == "class") return definition();
  keyword == "fwdclass" ? forward_class()
                        : forward_member(keyword.starts_with("fwdstatic"), keyword.ends_with("method"));
  tokens_.expect(";");
}

const Class* ClassCompiler::parse_class_name() {
  const Type& type = compiler_.parse_type();
  if (type.kind == Kind::instance) return type.owner;
  if (type.kind == Kind::invalid) throw Abandoned();
  tokens_.abandon(Code::script_type, tokens_.previous(), name_of(type) + " is no class");
}

// Null if there is none.
const Class* ClassCompiler::parse_base() {
  if (!tokens_.accept("extends")) return nullptr;
  const Class* const base = parse_class_name();
  if (base == class_) tokens_.abandon(Code::script_type, tokens_.previous(), "a class cannot extend itself");
  if (base->instance_type.depth + 1 < limits::nesting) return base;
  throw Failure(Code::limit, fmt::format("inheritance goes past the limit of {} levels", limits::nesting));
}

void ClassCompiler::add_class(std::string_view name) {
  if (name.ends_with("Class") || suffix_of("_" + std::string(name)) != nullptr) {
    tokens_.error(Code::script_type, name, fmt::format("a class cannot be called {}", quote(name)))
        .note(
            "Class, List, Array, Iterable, Iterator, Function and Nullable are endings that derive one type from "
            "another");
    throw Abandoned();
  }
  if (compiler_.find_declared_type(name) != nullptr) {
    tokens_.abandon(Code::script_type, name, fmt::format("the type {} is already declared", quote(name)));
  }
  runtime_.heap.keep(sizeof(Class) + name.size());
  class_ = &runtime_.classes.emplace_back();
  class_->index = runtime_.classes.size() - 1;
  class_->name = class_->create.name = class_->initializer.name = name;
  class_->own_type_name = std::string(name) + "Class";
  class_->place = tokens_.place_of(name);
  class_->instance_type = {Kind::instance, nullptr, 0, nullptr, class_};
  class_->own_type = {Kind::class_, &class_->instance_type, 0, nullptr, class_};
  compiler_.declare_type(name, class_->instance_type, name);
  compiler_.declare_type(class_->own_type_name, class_->own_type, name);
}

void ClassCompiler::set_base(const Class* base) {
  class_->base = base;
  class_->instance_type.depth = class_->own_type.depth = base != nullptr ? base->instance_type.depth + 1 : 0;
}

// Takes it from the stack.
void ClassCompiler::declare_value(std::string_view name) {
  class_->symbol = &compiler_.declare(name, class_->own_type);
  class_->symbol->is_constant = true;
  class_->symbol->function = &class_->create;
  compiler_.define(*class_->symbol);
}

void ClassCompiler::forward_class() {
  const std::string_view name = tokens_.advance();
  add_class(name);
  compiler_.emit(Op::push_unset, name);
  declare_value(name);
  Member constructor = forward_method(types::null, name);
  constructor.name = constructor_name;
  class_->forward_members[constructor_name] = constructor;
  class_->create.signature = constructor.method->signature;
  set_base(parse_base());
}

void ClassCompiler::forward_member(bool is_static, bool is_method) {
  const Type& type = compiler_.parse_type();
  const Class& named = *parse_class_name();
  if (named.stage != Class::Stage::forward || named.symbol->unit->stage == Unit::Stage::failed) {
    tokens_.abandon(
        Code::script_type, tokens_.previous(),
        fmt::format("a member can be declared only between the 'fwdclass' and the 'class' of {}", named.name));
  }
  class_ = &runtime_.classes[named.index];
  tokens_.expect(".");
  const std::string_view name = tokens_.expect_name("a member's name");
  const Member member =
      is_method ? forward_method(type, name) : Member{name, &type, false, nullptr, tokens_.place_of(name)};
  runtime_.heap.keep(bytes_per_member);
  if ((is_static ? class_->forward_statics : class_->forward_members).try_emplace(name, member).second) return;
  tokens_.error(Code::script_type, name, fmt::format("{} has a member {} already", class_->name, quote(name)));
}

// Its parameters are types alone.
Member ClassCompiler::forward_method(const Type& result, std::string_view name) {
  Function& function = compiler_.add_function(result, name);
  const std::string_view start = tokens_.token().text;
  tokens_.open("(");
  for (bool is_first = true; tokens_.has_item(")", is_first); is_first = false)
    compiler_.parameter_type(function.signature);
  tokens_.close(start, ")");
  return {name, &runtime_.types.derive(Kind::function, result), true, &function, tokens_.place_of(name)};
}

void ClassCompiler::require_forwarded(const Members& forwarded, const Members& defined) {
  const Function no_parameters;
  const Member implicit{constructor_name, &runtime_.types.derive(Kind::function, types::null), true, &no_parameters};
  for (const auto& [name, forward] : forwarded) {
    const auto found = defined.find(name);
    const Member* member = found != defined.end() && found->second.owner != nullptr ? &found->second : nullptr;
    if (member == nullptr && name == constructor_name && &defined == &class_->members) member = &implicit;
    if (member != nullptr && matches_forward(*member, forward)) continue;
    tokens_.mark_failed();
    if (member == nullptr && !compiler_.unit_.has_all_names) continue;
    const Place place = member != nullptr && member->owner == class_ ? member->place : tokens_.place_of(name_);
    compiler_.environment_.report
        .error(Code::script_type, place,
               fmt::format("{}.{} was declared as {}, but is {}", name_, name, describe_member(forward),
                           member != nullptr ? describe_member(*member) : "never defined"))
        .note("it was declared at " + to_string(forward.place));
  }
}

void ClassCompiler::definition() {
  begin_definition(tokens_.advance());
  const Class* const base = class_->base;
  if (base != nullptr) {
    compiler_.access(*base->symbol, tokens_.previous(), false);
  } else {
    compiler_.emit(Op::push_null, name_);
  }
  inherit();

  compiler_.begin_scope();
  scope_ = compiler_.scopes_.size() - 1;
  compiler_.scopes_[scope_].owner = class_;
  class_->initializer.origin = class_->create.origin = &compiler_.unit_.snippet;
  compiler_.bodies_.push_back({&class_->initializer});
  initialized_ = &add_receiver();
  if (base != nullptr) {
    compiler_.emit(Op::initialize_base, name_);
    compiler_.emit(Op::pop, name_);
  }
  set_aside_initializer();

  const std::string_view start = tokens_.token().text;
  tokens_.open("{");
  compiler_.until_brace([this] { member(); });
  if (compiler_.environment_.report.is_full()) throw Abandoned();
  tokens_.close(start, "}");
  compiler_.end_scope();
  class_->stage = Class::Stage::defined;
  require_forwarded(class_->forward_members, class_->members);
  require_forwarded(class_->forward_statics, class_->statics);

  resume_initializer();
  compiler_.emit(Op::load_local, name_, initialized_->slot);
  compiler_.emit(Op::leave, name_);
  set_aside_initializer();
  write_create();

  compiler_.emit(Op::make_class, name_, static_count_, &class_->own_type);
  class_->symbol != nullptr ? compiler_.access(*class_->symbol, name_, true) : declare_value(name_);
}

// Up to its body.
void ClassCompiler::begin_definition(std::string_view name) {
  name_ = name;
  const Type* const known = compiler_.find_declared_type(name);
  const bool is_forwarded =
      known != nullptr && known->kind == Kind::instance && known->owner->stage == Class::Stage::forward;
  if (is_forwarded) {
    class_ = &runtime_.classes[known->owner->index];
  } else {
    add_class(name);
  }
  class_->stage = Class::Stage::begun;
  // Its value is made once for each run of the 'fwdclass'.
  const bool is_global = compiler_.first_slots_.empty();
  if (is_forwarded && !is_global && !compiler_.scopes_.back().types.contains(name)) {
    tokens_.abandon(Code::script_type, name, fmt::format("{} must be defined in the scope of its 'fwdclass'", name));
  }

  const Class* const base = parse_base();
  if (is_forwarded && base != class_->base) {
    tokens_
        .error(Code::script_type, name,
               fmt::format("{} was declared to extend {}", name,
                           class_->base != nullptr ? class_->base->name : "no class"))
        .note("it was declared at " + to_string(class_->place));
    throw Abandoned();
  }
  if (base == nullptr) return;
  if (base->stage != Class::Stage::defined) {
    tokens_.mark_failed();
    if (!compiler_.unit_.has_all_names || !compiler_.environment_.has_all_names) throw Abandoned();
    tokens_.abandon(Code::script_type, tokens_.previous(),
                    fmt::format("{} must be defined before a class extends it", base->name));
  }
  // It may come from a script that the configuration file has imported.
  compiler_.unit_.use(*base->symbol->unit);
  if (base->symbol->unit->stage == Unit::Stage::failed) tokens_.mark_failed();
  set_base(base);
}

void ClassCompiler::inherit() {
  if (const Class* const base = class_->base) {
    runtime_.heap.keep(bytes_per_member * (base->members.size() + base->statics.size()));
    class_->members = base->members;
    class_->statics = base->statics;
  } else {
    class_->members["className"] = {"className", &types::string, false, nullptr, class_->place, class_};
  }
  for (const auto& [name, forward] : class_->forward_members) {
    if (name == constructor_name) continue;
    const auto [entry, is_new] = class_->members.try_emplace(name, forward);
    if (is_new) entry->second.slot = narrow(class_->members.size() - 1);
  }
}

void ClassCompiler::resume_initializer() {
  compiler_.bodies_.push_back({&class_->initializer});
  std::swap(compiler_.body().captures, captures_);
}

void ClassCompiler::set_aside_initializer() {
  std::swap(compiler_.body().captures, captures_);
  compiler_.bodies_.pop_back();
}

void ClassCompiler::member() {
  const bool is_constant = tokens_.accept("const");
  const std::string_view word = tokens_.token().text;
  if (tokens_.token().kind != Token::Kind::name || tokens_.peek().kind != Token::Kind::name || is_keyword(word) ||
      word == "enum") {
    tokens_.unexpected("a field, a method or '}'");
  }
  if (tokens_.accept("static")) return static_member(is_constant);
  const Type& type = compiler_.parse_type();
  const std::string_view name = tokens_.advance();
  resume_initializer();
  tokens_.at("(") && !is_constant ? method(type, name) : field(type, name, is_constant);
  set_aside_initializer();
}

void ClassCompiler::field(const Type& type, std::string_view name, bool is_constant) {
  if (name == constructor_name) tokens_.abandon(Code::script_type, name, "the constructor must be a method");
  compiler_.scopes_[scope_].receiver = initialized_;
  compiler_.initial_value(type, name, is_constant);
  // Only now, so that the value can use an inherited member or an outer variable of the same name.
  const Member& member = add_member(class_->members, {name, &type, is_constant});
  compiler_.emit(Op::load_local, name, initialized_->slot);
  compiler_.emit(Op::store_field, name, member.slot);
  tokens_.expect(";");
}

void ClassCompiler::method(const Type& result, std::string_view name) {
  if (name == constructor_name && !fits(result, types::null)) {
    tokens_.error(Code::script_type, name, "a constructor returns Null, not " + name_of(result));
  }
  Function& function = compiler_.add_function(result, name);
  compiler_.begin_function(function);
  const Type& type = runtime_.types.derive(Kind::function, result);
  const Type& unbound = class_->method_types.emplace_front(Type{Kind::method, &type, 0, nullptr, class_, &function});
  const Member& member = add_member(
      class_->members, {.name = name, .type = &type, .is_constant = true, .method = &function, .unbound = &unbound});
  Symbol& receiver = add_receiver();
  compiler_.emit(Op::load_receiver, name);
  compiler_.define(receiver);
  compiler_.scopes_[scope_].receiver = &receiver;
  // A method that is there to be overridden may well be empty.
  compiler_.end_function(false);
  compiler_.emit(Op::define_method, name, member.slot, &unbound);
}

// Leaves its value on the stack.
void ClassCompiler::static_member(bool is_constant) {
  compiler_.scopes_[scope_].receiver = nullptr;
  const Type& type = compiler_.parse_type();
  Member member{tokens_.expect_name("a name"), &type, true};
  if (tokens_.at("(") && !is_constant) {
    const std::uint32_t index = narrow(runtime_.functions.size());
    Function& function = compiler_.add_function(type, member.name);
    compiler_.begin_function(function);
    compiler_.end_function(false);
    member.method = &function;
    member.type = &runtime_.types.derive(Kind::function, type);
    compiler_.emit(Op::make_closure, member.name, index, member.type);
  } else {
    tokens_.expect("=");
    compiler_.expression_as(type);
    tokens_.expect(";");
  }
  add_member(class_->statics, member).slot = static_count_++;
}

Member& ClassCompiler::add_member(Members& members, Member member) {
  const std::string_view name = member.name;
  if (name == "this" || name == "super")
    tokens_.abandon(Code::script_type, name, "a member cannot be called " + quote(name));
  runtime_.heap.keep(bytes_per_member);
  member.owner = class_;
  member.place = tokens_.place_of(name);
  member.slot = narrow(members.size());
  const auto [entry, is_new] = members.try_emplace(name, member);
  Member& earlier = entry->second;
  const bool is_repeated = !defined_.insert(&earlier).second;
  if (is_new) return earlier;
  const bool is_constructor = name == constructor_name && &members == &class_->members;
  if (is_repeated) {
    tokens_.error(Code::script_type, name, fmt::format("{} has a member {} already", name_, quote(name)))
        .note("it was declared at " + to_string(earlier.place));
  } else if (earlier.owner != nullptr && !is_constructor && !can_override(member, earlier)) {
    tokens_
        .error(Code::script_type, name,
               fmt::format("{} cannot override {}.{}, which is {}", describe_member(member), earlier.owner->name, name,
                           describe_member(earlier)))
        .note(member.is_constant && !earlier.is_constant ? "what can be assigned to must stay so" : "");
  } else if (earlier.owner == nullptr && member.method == nullptr && member.is_constant && !earlier.is_constant) {
    tokens_.error(Code::script_type, name,
                  fmt::format("{}.{} was declared as a field, and cannot be a constant", name_, name));
  }
  member.slot = earlier.slot;
  return earlier = member;
}

// The `this` of the function being written.
Symbol& ClassCompiler::add_receiver() {
  Symbol& symbol = compiler_.unit_.symbols.emplace_back(Symbol{name_, &class_->instance_type, &compiler_.unit_, true});
  symbol.level = compiler_.bodies_.size();
  symbol.slot = compiler_.add_slots(1);
  return symbol;
}

void ClassCompiler::write_create() {
  const Member* const constructor = find_member(class_->instance_type, constructor_name);
  Signature& signature = class_->create.signature;
  signature = constructor != nullptr ? constructor->method->signature : Signature();
  signature.result = &class_->instance_type;
  const std::uint32_t count = narrow(signature.parameters.size() + (signature.rest != nullptr ? 1 : 0));
  runtime_.heap.keep(count * (sizeof(Instruction) + sizeof(std::string_view)));

  compiler_.bodies_.push_back({&class_->create});
  compiler_.add_slots(count + 1);
  compiler_.constant(runtime_.heap.text(std::string(name_)), name_);
  compiler_.emit(Op::instantiate, name_);
  if (constructor != nullptr) {
    compiler_.emit(Op::define_local, name_, count);
    compiler_.emit(Op::load_local, name_, count);
    compiler_.emit(Op::load_field, name_, constructor->slot);
    for (std::uint32_t slot = 0; slot < count; ++slot) compiler_.emit(Op::load_local, name_, slot);
    compiler_.emit(Op::call_packed, name_, count);
    compiler_.emit(Op::load_local, name_, count);
  }
  compiler_.emit(Op::leave, name_);
  compiler_.bodies_.pop_back();
}

}  // namespace bootstrap::detail::syllad
