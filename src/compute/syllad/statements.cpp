#include "compute/syllad/class_compiler.hpp"
#include "compute/syllad/compiler.hpp"
#include "support/format.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_imported_name = 8;

// Comparisons end with `=` too, but an expression has taken those.
bool is_assignment(const Token& token) {
  return token.kind == Token::Kind::symbol && (token.text.ends_with('=') || token.text == "++" || token.text == "--");
}

}  // namespace

void Compiler::import_statement(const Importer& importer) {
  advance();
  if (token().kind != Token::Kind::string) unexpected("a file's name in quotes");
  const std::string_view path = advance();
  expect(";");
  Unit* const imported = importer(read_string(path), place_of(path));
  if (imported == nullptr || imported->stage == Unit::Stage::failed) mark_failed();
  if (imported == nullptr || !imported->has_all_names) unit_.has_all_names = false;
  if (imported == nullptr) return;

  unit_.imports.push_back(imported);
  unit_.use(*imported);
  const Scope& exports = imported->exports;
  runtime_.heap.spend(steps_per_imported_name * (exports.values.size() + exports.types.size()));
  for (const auto& [name, symbol] : exports.values) scopes_[0].values[name] = symbol;
  for (const auto& [name, type] : exports.types) scopes_[0].types[name] = type;
}

void Compiler::statements() {
  until_brace([this] { statement(); });
}

void Compiler::until_brace(const std::function<void()>& parse_one) {
  while (token().kind != Token::Kind::end && !at("}")) {
    if (environment_.report.is_full()) {
      mark_failed();
      return;
    }
    recovering(parse_one);
  }
}

// After a syntax fault, goes on with the next statement.
void Compiler::recovering(const std::function<void()>& parse) {
  const Depth start = depth();
  const std::size_t scopes = scopes_.size();
  const std::size_t bodies = bodies_.size();
  const std::size_t loops = body().loops.size();
  try {
    parse();
  } catch (const Abandoned&) {
    unit_.has_all_names = false;
    bodies_.resize(bodies);
    body().loops.resize(loops);
    while (scopes_.size() > scopes) end_scope();
    skip_statement(start);
  }
}

void Compiler::statement() {
  const std::string_view word = token().text;
  if (word == "if") return if_statement();
  if (word == "while") return while_statement();
  if (word == "for") return for_statement();
  if (word == "break" || word == "continue") return jump_statement();
  if (word == "return") return return_statement();
  if (word == "{") return block();
  if (word == "else") abandon(Code::syntax, word, "this 'else' follows no 'if'");

  const Token::Kind next = token().kind == Token::Kind::name ? peek().kind : Token::Kind::end;
  if (word == "import" && next == Token::Kind::string) {
    abandon(Code::syntax, word, "an import must come before all statements of a script");
  }
  if (next != Token::Kind::name) return simple_statement();
  if (ClassCompiler::is_keyword(word) && find_type(word) == nullptr) return ClassCompiler(*this).statement();
  return word == "enum" ? enum_declaration() : declaration();
}

void Compiler::begin_scope() {
  scopes_.emplace_back();
  first_slots_.push_back(body().next_slot);
}

void Compiler::end_scope() {
  body().next_slot = first_slots_.back();
  first_slots_.pop_back();
  scopes_.pop_back();
}

void Compiler::block() {
  begin_scope();
  braced_statements();
  end_scope();
}

void Compiler::braced_statements() {
  const std::string_view start = token().text;
  open("{");
  statements();
  if (environment_.report.is_full()) throw Abandoned();
  close(start, "}");
}

// Returns the jump that is taken if it is false.
std::uint32_t Compiler::condition() {
  const std::string_view start = token().text;
  open("(");
  expression_as(types::boolean);
  close(start, ")");
  return emit(Op::jump_unless, start);
}

void Compiler::if_statement() {
  std::vector<std::uint32_t> ends;
  bool has_else = true;
  while (has_else && accept("if")) {
    const std::uint32_t otherwise = condition();
    block();
    has_else = accept("else");
    if (has_else) ends.push_back(emit(Op::jump, previous()));
    land(otherwise);
  }
  if (has_else) block();
  for (const std::uint32_t end : ends) land(end);
}

void Compiler::while_statement() {
  const std::string_view keyword = advance();
  const std::uint32_t start = here();
  const std::uint32_t exit = condition();
  body().has_exit = true;
  body().loops.push_back({start, {exit}});
  block();
  end_loop(keyword);
}

void Compiler::for_statement() {
  const std::string_view keyword = advance();
  const std::string_view opening = token().text;
  open("(");
  const std::string_view name = expect_name("a name for each element");
  expect("in");
  Operand sequence = expression();
  load_as(sequence, types::whatever_iterable);
  close(opening, ")");

  begin_scope();
  const std::uint32_t slot = add_slots(2);
  emit(Op::begin_iteration, keyword, slot);
  const std::uint32_t start = emit(Op::iterate, keyword, slot);
  body().loops.push_back({start, {emit(Op::jump, keyword)}});
  const Type& type = sequence.type->is_open() ? *sequence.type : *sequence.type->inner;
  emit_check(type, name);
  define(declare(name, type));
  block();
  end_loop(keyword);
  end_scope();
}

void Compiler::end_loop(std::string_view keyword) {
  emit(Op::repeat, keyword, body().loops.back().start);
  for (const std::uint32_t exit : body().loops.back().exits) land(exit);
  body().loops.pop_back();
}

void Compiler::jump_statement() {
  const std::string_view keyword = advance();
  if (body().loops.empty()) {
    error(Code::syntax, keyword, quote(keyword) + " is outside any loop");
  } else if (keyword == "break") {
    body().loops.back().exits.push_back(emit(Op::jump, keyword));
  } else {
    emit(Op::repeat, keyword, body().loops.back().start);
  }
  expect(";");
}

void Compiler::return_statement() {
  const std::string_view keyword = advance();
  const bool is_in_function = bodies_.size() > 1;
  if (!is_in_function) error(Code::syntax, keyword, "'return' is outside any function");
  body().has_exit = true;
  Operand result = at(";") ? constant(null_value(), keyword) : expression();
  load_as(result, is_in_function ? *body().function->signature.result : types::anything);
  emit(Op::leave, keyword);
  expect(";");
}

void Compiler::enum_declaration() {
  advance();
  const std::string_view name = advance();
  Enumeration& enumeration = runtime_.types.add_enumeration(name);
  const std::size_t faults = environment_.report.error_count();
  constant(scalar(enumeration.own_type, 0), name);
  Symbol& symbol = declare(name, enumeration.own_type);
  symbol.is_constant = true;
  define(symbol);
  // One clash is enough to report.
  if (environment_.report.error_count() == faults) declare_type(name, enumeration.member_type, name);
  if (environment_.report.error_count() == faults) declare_type(enumeration.own_type_name, enumeration.own_type, name);

  const std::string_view start = token().text;
  open("{");
  while (!at("}") && token().kind != Token::Kind::end) {
    const std::string_view member = expect_name("a member's name or '}'");
    if (!runtime_.types.add_member(enumeration, member)) {
      error(Code::script_type, member, fmt::format("{} has a member {} already", name, quote(member)));
    }
    accept(",");
  }
  close(start, "}");
}

void Compiler::declaration() {
  const bool is_constant = accept("const");
  const Type& type = parse_type();
  const std::string_view name = expect_name("a name");
  if (at("(") && !is_constant) return function_declaration(type, name);
  initial_value(type, name, is_constant);
  // Only now, so that the value can use an outer variable of the same name.
  Symbol& symbol = declare(name, type);
  symbol.is_constant = is_constant;
  define(symbol);
  expect(";");
}

void Compiler::initial_value(const Type& type, std::string_view name, bool is_constant) {
  if (accept("=")) return expression_as(type);
  if (!at(";")) unexpected("'=' or ';'");
  if (is_constant) error(Code::script_type, name, fmt::format("the constant {} needs a value", quote(name)));
  emit(Op::push_unset, name);
}

void Compiler::function_declaration(const Type& result, std::string_view name) {
  const std::uint32_t index = narrow(runtime_.functions.size());
  Function& function = add_function(result, name);
  Symbol& symbol = declare(name, runtime_.types.derive(Kind::function, result));
  symbol.is_constant = true;
  // The variable comes first, as the function may capture it to call itself.
  emit(Op::push_unset, name);
  define(symbol);

  begin_function(function);
  symbol.function = &function;
  end_function(true);

  emit(Op::make_closure, name, index, symbol.type);
  access(symbol, name, true);
}

Function& Compiler::add_function(const Type& result, std::string_view name) {
  return runtime_.functions.emplace_back(Function{.name = name, .signature = {&result}, .origin = &unit_.snippet});
}

// Up to its body.
void Compiler::begin_function(Function& function) {
  begin_scope();
  bodies_.push_back({&function});
  parameters(function.signature);
}

void Compiler::end_function(bool needs_exit) {
  braced_statements();
  const std::string_view name = body().function->name;
  const Type& result = *body().function->signature.result;
  if (fits(types::null, result)) {
    emit(Op::push_null, previous());
    emit(Op::leave, previous());
  } else if (!needs_exit || body().has_exit || !unit_.has_all_names) {
    emit(Op::miss_return, previous(), 0, &result);
  } else {
    error(Code::script_type, name, fmt::format("{} must return {}, but has no 'return'", quote(name), name_of(result)));
  }
  bodies_.pop_back();
  end_scope();
}

void Compiler::parameters(Signature& signature) {
  const std::string_view start = token().text;
  open("(");
  for (bool is_first = true; has_item(")", is_first); is_first = false) {
    const Type& type = parameter_type(signature);
    // The argument is in its slot already. This moves it into a cell, should it be captured.
    Symbol& symbol = declare(expect_name("a parameter's name"), type);
    emit(Op::load_local, symbol.name, symbol.slot);
    define(symbol);
  }
  close(start, ")");
}

// Adds it to the signature.
const Type& Compiler::parameter_type(Signature& signature) {
  if (signature.rest != nullptr) abandon(Code::syntax, token().text, "no parameter can follow one with '...'");
  const Type& type = parse_type();
  if (accept("...")) return *(signature.rest = &runtime_.types.derive(Kind::array, type));
  return *signature.parameters.emplace_back(&type);
}

void Compiler::simple_statement() {
  if (at("++") || at("--")) {
    const std::string_view symbol = advance();
    assignment(postfixed(), symbol);
  } else if (Operand operand = expression(); is_assignment(token())) {
    assignment(operand, advance());
  } else {
    load(operand);
    emit(Op::pop, operand.text);
  }
  expect(";");
}

void Compiler::assignment(Operand target, std::string_view symbol) {
  require_assignable(target);
  Operand value;
  if (symbol == "=") {
    value = expression();
  } else if (symbol == "~=") {  // `~` has no left operand
    expression_as(types::integer);
    emit(Op::complement, symbol);
    value = {&types::integer, since(symbol)};
  } else {
    const BinaryOperator* const binary = find_binary_operator(symbol.substr(0, symbol.size() - 1));
    if (binary == nullptr || binary->operands != binary->result) abandon(Code::syntax, symbol, "expected ';'");
    if (target.form == Operand::Form::element) emit(Op::duplicate_two, symbol);
    Operand left = target;
    const std::uint32_t jump = begin_binary(*binary, left);
    value = end_binary(*binary, symbol, left, jump,
                       symbol.ends_with('=') ? expression() : constant(integer_value(1), symbol));
  }
  load_as(value, *target.type);
  if (target.form == Operand::Form::variable) access(*target.symbol, target.text, true);
  if (target.form == Operand::Form::element) emit(Op::store_element, since(target.text));
  if (target.form == Operand::Form::field) {
    access(*target.symbol, target.text, false);
    emit(Op::store_field, target.text, target.member->slot);
  }
}

void Compiler::require_assignable(const Operand& target) {
  if (target.type->kind == Kind::invalid) return;
  if (target.form == Operand::Form::loaded && target.member != nullptr && !target.member->is_constant) {
    error(Code::script_type, target.text, "a field cannot be assigned to after a '.'")
        .note("a field changes only in the methods of its class, and by its name alone");
  } else if (target.form == Operand::Form::loaded && target.member == nullptr) {
    error(Code::script_type, target.text, "only a variable or an element of a list can be assigned to");
  } else if (target.form == Operand::Form::element) {
    if (target.sequence->kind != Kind::array) return;
    error(Code::script_type, target.text, name_of(*target.sequence) + " is read-only");
  } else if (target.form == Operand::Form::constant ||
             (target.member != nullptr ? target.member->is_constant : target.symbol->is_constant)) {
    error(Code::script_type, target.text, quote(target.text) + " is a constant, and cannot be changed");
  }
}

}  // namespace bootstrap::detail::syllad
