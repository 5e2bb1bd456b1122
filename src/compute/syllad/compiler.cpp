#include "compute/syllad/compiler.hpp"

#include "compute/syllad/caveats.hpp"
#include "compute/syllad/convert.hpp"
#include "source/limit_messages.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::syllad {
namespace {

// Checking counts against the budget too, which bounds its time and the size of the code.
constexpr std::size_t steps_per_token = 16;

}  // namespace

std::string wrong_count_message(const Function& function, std::size_t count) {
  const Signature& signature = function.signature;
  const std::size_t most = signature.parameters.size();
  std::string least = signature.rest != nullptr ? "at least " : "";
  if (signature.optional != 0) least = fmt::format("{} or ", most - signature.optional);
  return fmt::format("{} takes {}{}, not {}", quote(function.name), least, count_of(most, "argument"), count);
}

std::string wrong_argument_message(const Function& function, std::size_t index, const Type& found) {
  return fmt::format("argument {} of {}: {}", index + 1, quote(function.name),
                     mismatch_message(function.signature.parameter(index), found));
}

std::string mismatch_message(const Type& expected, const Type& found) {
  return fmt::format("expected {}, found {}", name_of(expected), name_of(found));
}

Compiler::Compiler(Unit& unit, const Environment& environment)
    : unit_(unit), environment_(environment), runtime_(environment.runtime), rest_(unit.snippet.text) {
  token_.text = rest_.substr(0, 0);
  unit_.main.origin = &unit_.snippet;
  bodies_.push_back({&unit_.main});
}

bool Compiler::compile_script(const Importer& importer) {
  runtime_.heap.spend_on_bytes(rest_.size());
  scopes_.resize(2);
  advance();
  while (at("import")) recovering([&] { import_statement(importer); });
  for (statements(); at("}") && !environment_.report.is_full(); statements()) {
    // After another syntax fault, the brace may well have had its partner.
    if (unit_.has_all_names) error(Code::syntax, token_.text, "this '}' closes nothing");
    advance();
  }
  emit(Op::push_null, previous_);
  emit(Op::leave, previous_);

  unit_.exports = std::move(scopes_[1]);
  unit_.exports.values.merge(scopes_[0].values);
  unit_.exports.types.merge(scopes_[0].types);
  return !has_failed_ && token_.kind == Token::Kind::end;
}

bool Compiler::compile_expression() {
  runtime_.heap.spend_on_bytes(rest_.size());
  try {
    advance();
    expression_as(types::anything);
    if (token_.kind != Token::Kind::end) unexpected("an operator or the end of the expression");
    emit(Op::leave, previous_);
  } catch (const Abandoned&) {
    return false;
  }
  return !has_failed_;
}

bool Compiler::compile_call(std::span<const Datum> arguments) {
  const std::string_view name = token_.text = rest_;
  Operand callee = resolve(name);
  load_as(callee, types::whatever_function);
  const Function* const function = callee.symbol != nullptr ? callee.symbol->function : nullptr;
  const bool are_types_known = function != nullptr && function->signature.takes(arguments.size());
  std::vector<Operand> operands;
  for (const Datum& argument : arguments) {
    const Type& wanted = are_types_known ? function->signature.parameter(operands.size()) : types::whatever;
    warn_of_lost_spelling(argument, fmt::format("argument {} of {}", operands.size() + 1, quote(name)), place_of(name),
                          environment_.report);
    operands.push_back(constant(from_datum(runtime_, argument, wanted, unit_.secret_of()), name));
  }
  end_call(callee, operands, name);
  emit(Op::leave, name);
  return !has_failed_;
}

std::string_view Compiler::advance() {
  runtime_.heap.spend(steps_per_token);
  if (at("{")) ++open_braces_;
  if (at("}") && open_braces_ > 0) --open_braces_;
  previous_ = token_.text;
  token_ = take_token(rest_);
  return previous_;
}

Token Compiler::peek() const {
  std::string_view rest = rest_;
  return take_token(rest);
}

bool Compiler::accept(std::string_view text) {
  if (!at(text)) return false;
  advance();
  return true;
}

void Compiler::expect(std::string_view text) {
  if (!accept(text)) unexpected(quote(text));
}

std::string_view Compiler::expect_name(std::string_view what) {
  if (token_.kind != Token::Kind::name) unexpected(what);
  return advance();
}

void Compiler::open(std::string_view bracket) {
  if (at(bracket) && ++nesting_ > limits::nesting) {
    throw Failure(Code::limit, too_deep_message());
  }
  expect(bracket);
}

void Compiler::close(std::string_view opening, std::string_view bracket) {
  if (token_.kind == Token::Kind::end) {
    // An earlier fault, such as a string without its end, may have swallowed the bracket.
    if (!unit_.has_all_names && has_failed_) throw Abandoned();
    abandon(Code::unclosed, opening, fmt::format("this {} is never closed", quote(opening)));
  }
  expect(bracket);
  --nesting_;
}

bool Compiler::has_item(std::string_view closing, bool is_first) {
  const auto is_over = [&] { return at(closing) || token_.kind == Token::Kind::end; };
  if (!is_first && !is_over() && !accept(",")) unexpected("',' or " + quote(closing));
  return !is_over();
}

std::string_view Compiler::since(std::string_view first) const {
  return {first.data(), previous_.data() + previous_.size()};
}

Fault& Compiler::error(Code code, std::string_view text, std::string message) {
  has_failed_ = true;
  return environment_.report.error(code, place_of(text), std::move(message));
}

void Compiler::abandon(Code code, std::string_view text, std::string message) {
  error(code, text, std::move(message));
  throw Abandoned();
}

void Compiler::unexpected(std::string_view wanted) {
  const std::string_view text = token_.text;
  switch (token_.kind) {
    case Token::Kind::unclosed_string:
      abandon(Code::unclosed, text, "this string is never closed");
    case Token::Kind::unclosed_comment:
      abandon(Code::unclosed, text, "this comment is never closed");
    case Token::Kind::stray_character: {
      const char32_t code = first_character(text).code;
      if (is_unusual_space(code)) abandon(Code::odd_character, text, unusual_space_message(code));
      if (is_curly_quote(code)) {
        abandon(Code::odd_character, text, "curly quotes do not make a string; type straight ones: ' or \"");
      }
      abandon(Code::syntax, text, fmt::format("unexpected character {} ({})", quote(text), code_point_name(code)));
    }
    case Token::Kind::end:
      abandon(Code::syntax, previous_, fmt::format("expected {}, but the code ends here", wanted));
    default:
      error(Code::syntax, text, fmt::format("expected {}, found {}", wanted, quote(text)))
          .note(at("++") || at("--") || at("=") ? "an assignment is a statement, and has no value" : "");
      throw Abandoned();
  }
}

std::uint32_t Compiler::here() { return narrow(body().function->code.size()); }

std::uint32_t Compiler::emit(Op op, std::string_view text, std::uint32_t operand, const Type* type) {
  Function& function = *body().function;
  function.code.push_back({op, operand, type});
  function.texts.push_back(text);
  return here() - 1;
}

void Compiler::land(std::uint32_t jump) { body().function->code[jump].operand = here(); }

std::uint32_t Compiler::add_global(Value value) {
  runtime_.globals.push_back(value);
  return narrow(runtime_.globals.size() - 1);
}

Compiler::Operand Compiler::constant(Value value, std::string_view text) {
  emit(Op::load_global, text, add_global(value));
  return {value.type, text, Operand::Form::constant};
}

void Compiler::emit_check(const Type& type, std::string_view text) {
  if (!type.is_open() && type.kind != Kind::anything) emit(Op::check, text, 0, &type);
}

void Compiler::load(Operand& operand) {
  if (operand.form == Operand::Form::variable) access(*operand.symbol, operand.text, false);
  if (operand.form == Operand::Form::element) {
    emit(Op::load_element, operand.text);
    // The list may be a WhateverList, or have been cast.
    emit_check(*operand.type, operand.text);
  }
  operand.form = Operand::Form::loaded;
}

void Compiler::load_as(Operand& operand, const Type& type) {
  load(operand);
  const Type& found = *operand.type;
  if (fits(found, type)) {
    if (is_loose(found)) emit_check(type, operand.text);
    return;
  }
  Fault& fault = error(Code::script_type, operand.text, mismatch_message(type, found)).note(operand.caveat());
  if (found.kind == Kind::nullable && fits(*found.inner, type)) {
    fault.note("write '!' after a value that cannot be null here");
  } else if (operand.text.ends_with("[]") && type.is_sequence()) {
    fault.suggest("[]:" + name_of(*type.inner));
  }
  operand.type = &types::invalid;
}

}  // namespace bootstrap::detail::syllad
