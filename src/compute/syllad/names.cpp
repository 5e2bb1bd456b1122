// The compiler's scopes: where variables live, and what names and type names mean.

#include <algorithm>
#include <array>

#include "compute/syllad/builtins.hpp"
#include "compute/syllad/caveats.hpp"
#include "compute/syllad/compiler.hpp"
#include "compute/syllad/convert.hpp"
#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/narrow.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_position = 64;

constexpr std::array<std::pair<std::string_view, const Type*>, 7> basic_types{{{"Whatever", &types::whatever},
                                                                               {"Anything", &types::anything},
                                                                               {"Null", &types::null},
                                                                               {"Boolean", &types::boolean},
                                                                               {"Integer", &types::integer},
                                                                               {"String", &types::string},
                                                                               {"StringBuffer", &types::buffer}}};

// Came after the first release, and so yield to a script's own types.
const Type* find_system_type(std::string_view name) {
  return name == "File" ? &types::file : name == "Timer" ? &types::timer : nullptr;
}

const Type* find_basic_type(std::string_view name) {
  for (const auto& [spelling, type] : basic_types) {
    if (spelling == name) return type;
  }
  return nullptr;
}

bool is_literal(std::string_view name) { return name == "true" || name == "false" || name == "null"; }

bool is_magic(std::string_view name) { return name == "LINE" || name == "COL" || name == "FILE"; }

Op through_cell(Op op) {
  if (op == Op::load_local) return Op::load_cell;
  return op == Op::store_local ? Op::store_cell : Op::define_cell;
}

}  // namespace

Symbol& Compiler::declare(std::string_view name, const Type& type) {
  Symbol& symbol = unit_.symbols.emplace_back(Symbol{name, &type, &unit_});
  if (first_slots_.empty()) {
    symbol.slot = add_global({});
  } else {
    symbol.level = bodies_.size();
    symbol.slot = add_slots(1);
  }
  Symbol*& entry = scopes_.back().values[name];
  if (is_literal(name)) {
    error(Code::script_type, name, quote(name) + " cannot be declared again");
  } else if (entry != nullptr) {
    error(Code::script_type, name, quote(name) + " is already declared in this scope")
        .note("it was declared at " + to_string(place_of(entry->name)));
  }
  entry = &symbol;
  return symbol;
}

std::uint32_t Compiler::add_slots(std::uint32_t count) {
  body().next_slot += count;
  body().function->slots = std::max(body().function->slots, body().next_slot);
  return body().next_slot - count;
}

// Each run of a declaration makes a new variable, so closures made in a loop do not share one.
void Compiler::define(Symbol& symbol) {
  if (symbol.level == 0) {
    emit(Op::store_global, symbol.name, symbol.slot);
  } else {
    emit_local(symbol, Op::define_local, symbol.name);
  }
}

void Compiler::access(Symbol& symbol, std::string_view text, bool is_store) {
  if (symbol.level == 0) {
    emit(is_store ? Op::store_global : Op::load_global, text, symbol.slot);
  } else if (symbol.level == bodies_.size()) {
    emit_local(symbol, is_store ? Op::store_local : Op::load_local, text);
  } else {
    emit(is_store ? Op::store_captured : Op::load_captured, text, capture(symbol, bodies_.size()));
  }
}

void Compiler::emit_local(Symbol& symbol, Op op, std::string_view text) {
  symbol.uses.push_back(emit(symbol.is_captured ? through_cell(op) : op, text, symbol.slot));
}

// The symbol's index among the cells of the function at `level`.
std::uint32_t Compiler::capture(Symbol& symbol, std::size_t level) {
  Body& user = bodies_[level - 1];
  if (const auto known = user.captures.find(&symbol); known != user.captures.end()) return known->second;
  runtime_.heap.spend(steps_per_position);
  if (!symbol.is_captured) {
    std::vector<Instruction>& code = bodies_[symbol.level - 1].function->code;
    for (const std::uint32_t use : symbol.uses) code[use].op = through_cell(code[use].op);
    symbol.is_captured = true;
  }
  const bool is_local = symbol.level == level - 1;
  user.function->captures.push_back({is_local, is_local ? symbol.slot : capture(symbol, level - 1)});
  return user.captures[&symbol] = narrow(user.function->captures.size() - 1);
}

std::optional<Compiler::Operand> Compiler::find_value(std::string_view name) {
  if (is_literal(name)) return constant(name == "null" ? null_value() : boolean_value(name == "true"), name);
  runtime_.heap.spend(scopes_.size());
  // The language lets no variable hide these. Outside classes one does, as the first release had it so.
  if (is_magic(name) && class_scope() != nullptr) return std::nullopt;
  Symbol* symbol = nullptr;
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend() && symbol == nullptr; ++scope) {
    if (const auto found = scope->values.find(name); found != scope->values.end()) symbol = found->second;
    if (scope->owner == nullptr) continue;
    const Member* const member = find_member(scope->owner->instance_type, name);
    if (member != nullptr || name == "this") return own_member(*scope, member, name);
  }
  if (symbol == nullptr) {
    Symbol*& known = outside_.values[name];
    if (known == nullptr) known = find_outside(name);
    symbol = known;
  }
  if (symbol == nullptr) return std::nullopt;
  return Operand{symbol->type, name, Operand::Form::variable, symbol};
}

Compiler::Operand Compiler::resolve(std::string_view name) {
  const std::optional<Operand> found = find_value(name);
  return found ? *found : resolve_unknown(name);
}

Compiler::Operand Compiler::resolve_unknown(std::string_view name) {
  if (is_magic(name)) return magic_literal(name);
  report_unknown(name, false);
  return {&types::invalid, name};
}

Symbol* Compiler::find_outside(std::string_view name) {
  const std::optional<Surroundings::Found> around = environment_.surroundings.find(name);
  if (around && around->value) {
    warn_of_lost_spelling(*around->value, quote(name), place_of(name), environment_.report);
    Symbol& symbol = add_constant(name, from_datum(runtime_, *around->value, types::whatever, unit_.secret_of()));
    symbol.caveat = caveat_of(*around->value);
    return &symbol;
  }
  if (around && around->refusal.empty()) return &add_unusable(name);
  // A variable of a script does stay hidden, as its old value would be used without a word.
  if (const auto found = environment_.imported.values.find(name);
      found != environment_.imported.values.end() && (!around || found->second->function != nullptr)) {
    if (found->second->unit->stage != Unit::Stage::ran) return &add_unusable(name);
    unit_.use(*found->second->unit);
    return found->second;
  }
  if (Symbol* const builtin = find_builtin(name, around.has_value())) return builtin;
  // Last, so that an object which happens to be called `first` or `copy` hides no function.
  if (!around) return nullptr;
  error(Code::unknown_reference, name, around->refusal);
  return &add_unusable(name);
}

// `is_taken` if the configuration file has given the name to something that code cannot use.
Symbol* Compiler::find_builtin(std::string_view name, bool is_taken) {
  // So `@if[@debug]` is still a fault if the `let` is missing.
  const bool sees_all = unit_.source != nullptr && !is_taken;
  const Function* const builtin = find_builtin_function(name);
  if (builtin == nullptr) {
    const std::optional<Value> value =
        sees_all ? make_builtin_value(runtime_, name, environment_.script_name) : std::nullopt;
    return value ? &add_constant(name, *value) : nullptr;
  }
  if (builtin->audience == Audience::trusted_scripts && !environment_.allows_files && !is_taken) {
    error(Code::unsupported, name, files_refused_message(*builtin));
    return &add_unusable(name);
  }
  if (builtin->audience != Audience::all && !sees_all) return nullptr;
  Object& object = runtime_.heap.allocate();
  object.function = builtin;
  Symbol& symbol =
      add_constant(name, object_value(runtime_.types.derive(Kind::function, *builtin->signature.result), object));
  symbol.function = builtin;
  return &symbol;
}

// For a name whose fault has been reported.
Symbol& Compiler::add_unusable(std::string_view name) {
  mark_failed();
  return unit_.symbols.emplace_back(Symbol{name});
}

Symbol& Compiler::add_constant(std::string_view name, Value value) {
  return unit_.symbols.emplace_back(Symbol{name, value.type, &unit_, true, nullptr, add_global(value)});
}

Compiler::Operand Compiler::magic_literal(std::string_view name) {
  runtime_.heap.spend(steps_per_position);
  const Place place = place_of(name);
  if (name == "FILE") return constant(runtime_.heap.text(place.source != nullptr ? place.source->name() : ""), name);
  const Position position = place.has_span() ? place.source->position(place.span.begin) : Position();
  return constant(integer_value(to_signed(name == "LINE" ? position.line : position.column)), name);
}

void Compiler::report_unknown(std::string_view name, bool is_type) {
  mark_failed();
  if (!unit_.has_all_names || !environment_.has_all_names) return;
  Nearest nearest(name);
  const auto consider = [&](const Scope& scope) {
    if (is_type) {
      for (const auto& entry : scope.types) nearest.consider(entry.first);
    } else {
      for (const auto& entry : scope.values) nearest.consider(entry.first);
      if (scope.owner != nullptr) consider_members(nearest, scope.owner->instance_type);
    }
  };
  if (environment_.report.wants_advice()) {
    for (const Scope& scope : scopes_) consider(scope);
    consider(environment_.imported);
    if (is_type) {
      for (const auto& entry : basic_types) nearest.consider(entry.first);
    } else {
      for (const std::string& other : environment_.surroundings.names()) nearest.consider(other);
      for (const Function& builtin : builtins()) {
        if (unit_.source != nullptr || builtin.audience == Audience::all) nearest.consider(builtin.name);
      }
      for (const std::string_view literal : {"true", "false", "null"}) nearest.consider(literal);
    }
  }
  Fault& fault =
      error(Code::unknown_reference, name, fmt::format("unknown {} {}", is_type ? "type" : "name", quote(name)));
  const Scope* const around = is_type ? nullptr : class_scope();
  if (around != nullptr && around->owner->name == name) {
    fault.note("a class can use its own name as a value only after a 'fwdclass'");
  } else {
    fault.suggest(nearest.best()).note(around != nullptr ? std::string(late_member_note) : "");
  }
}

const Type& Compiler::parse_type() {
  const std::string_view name = expect_name("a type");
  std::string_view base = name;
  std::vector<Kind> kinds;
  while (const Suffix* const suffix = suffix_of(base)) {
    kinds.push_back(suffix->kind);
    base.remove_suffix(suffix->text.size());
    if (kinds.size() <= limits::nesting) continue;
    throw Failure(Code::limit, too_deep_message());
  }
  const Type* type = find_type(base);
  if (type == nullptr) {
    report_unknown(base, true);
    return types::invalid;
  }
  for (; !kinds.empty(); kinds.pop_back()) {
    if (kinds.back() == Kind::nullable && fits(types::null, *type)) {
      error(Code::script_type, name, name_of(*type) + " can be null already, and takes no 'Nullable'");
      return types::invalid;
    }
    type = &runtime_.types.derive(kinds.back(), *type);
  }
  return *type;
}

const Type* Compiler::find_type(std::string_view name) {
  if (const Type* const declared = find_declared_type(name)) return declared;
  const auto found = environment_.imported.types.find(name);
  return found != environment_.imported.types.end() ? found->second : find_system_type(name);
}

// By the language, the script or its imports.
const Type* Compiler::find_declared_type(std::string_view name) {
  if (const Type* const basic = find_basic_type(name)) return basic;
  runtime_.heap.spend(scopes_.size());
  for (std::size_t depth = scopes_.size(); depth > 0; --depth) {
    const Scope& scope = scopes_[depth - 1];
    if (const auto found = scope.types.find(name); found != scope.types.end()) return found->second;
  }
  return nullptr;
}

void Compiler::declare_type(std::string_view name, const Type& type, std::string_view text) {
  if (const Suffix* const suffix = suffix_of(name)) {
    error(Code::script_type, text, fmt::format("a type's own name cannot end with '{}'", suffix->text))
        .note("that ending derives one type from another");
  } else if (find_basic_type(name) != nullptr || !scopes_.back().types.try_emplace(name, &type).second) {
    error(Code::script_type, text, fmt::format("the type {} is already declared", quote(name)));
  }
}

}  // namespace bootstrap::detail::syllad
