#include "compute/syllad/compiler.hpp"

#include "compute/syllad/caveats.hpp"
#include "compute/syllad/class_compiler.hpp"
#include "compute/syllad/convert.hpp"
#include "support/format.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {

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
    : TokenReader(unit, environment.runtime.heap, environment.report),
      unit_(unit),
      environment_(environment),
      runtime_(environment.runtime) {
  unit_.main.origin = &unit_.snippet;
  bodies_.push_back({&unit_.main});
}

bool Compiler::compile_script(const Importer& importer, bool is_imported) {
  runtime_.heap.spend_on_bytes(unit_.snippet.text.size());
  const std::size_t first_class = runtime_.classes.size();
  scopes_.resize(2);
  advance();
  while (at("import")) recovering([&] { import_statement(importer); });
  for (statements(); at("}") && !environment_.report.is_full(); statements()) {
    // After another syntax fault, the brace may well have had its partner.
    if (unit_.has_all_names) error(Code::syntax, token().text, "this '}' closes nothing");
    advance();
  }
  // A script may leave a class to one that imports it.
  if (!is_imported && unit_.has_all_names) ClassCompiler::require_definitions(*this, first_class);
  emit(Op::push_null, previous());
  emit(Op::leave, previous());

  unit_.exports = std::move(scopes_[1]);
  unit_.exports.values.merge(scopes_[0].values);
  unit_.exports.types.merge(scopes_[0].types);
  return !has_failed() && token().kind == Token::Kind::end;
}

bool Compiler::compile_expression() {
  runtime_.heap.spend_on_bytes(unit_.snippet.text.size());
  try {
    advance();
    expression_as(types::anything);
    if (token().kind != Token::Kind::end) unexpected("an operator or the end of the expression");
    emit(Op::leave, previous());
  } catch (const Abandoned&) {
    return false;
  }
  return !has_failed();
}

bool Compiler::compile_call(std::span<const Datum> arguments) {
  const std::string_view name = take_all();
  Operand callee = resolve(name);
  load_as(callee, types::callable);
  const Function* const function = callee.function();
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
  return !has_failed();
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
  if (operand.form == Operand::Form::field) {
    access(*operand.symbol, operand.text, false);
    emit(Op::load_field, operand.text, operand.member->slot);
    // A subclass may have given it another type.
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
