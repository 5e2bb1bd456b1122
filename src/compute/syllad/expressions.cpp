#include <array>

#include "compute/syllad/caveats.hpp"
#include "compute/syllad/compiler.hpp"
#include "support/format.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

using types::anything;
using types::boolean;
using types::integer;

constexpr std::array<BinaryOperator, 19> binary_operators{{
    {"||", 1, Op::or_else, &boolean, &boolean},     {"&&", 2, Op::and_then, &boolean, &boolean},
    {"==", 3, Op::equal, &anything, &boolean},      {"!=", 3, Op::unequal, &anything, &boolean},
    {"<", 4, Op::less, &integer, &boolean},         {"<=", 4, Op::less_or_equal, &integer, &boolean},
    {">", 4, Op::greater, &integer, &boolean},      {">=", 4, Op::greater_or_equal, &integer, &boolean},
    {"|", 5, Op::bit_or, &integer, &integer},       {"^", 6, Op::bit_xor, &integer, &integer},
    {"&", 7, Op::bit_and, &integer, &integer},      {"<<", 8, Op::shift_left, &integer, &integer},
    {">>", 8, Op::shift_right, &integer, &integer}, {"+", 9, Op::add, &integer, &integer},
    {"-", 9, Op::subtract, &integer, &integer},     {"*", 10, Op::multiply, &integer, &integer},
    {"/", 10, Op::divide, &integer, &integer},      {"%", 10, Op::remainder, &integer, &integer},
    {"**", 11, Op::power, &integer, &integer},
}};

bool short_circuits(const BinaryOperator& binary) { return binary.operands == &boolean; }

// Whether `earlier` takes the operand between the two. Only `**` groups from the right.
bool binds_first(const BinaryOperator& earlier, const BinaryOperator* later) {
  return later == nullptr || (later->op != Op::power && earlier.precedence >= later->precedence);
}

}  // namespace

const BinaryOperator* find_binary_operator(std::string_view symbol) {
  for (const BinaryOperator& binary : binary_operators) {
    if (binary.symbol == symbol) return &binary;
  }
  return nullptr;
}

// Operators wait on a stack of their own, so that no chain of them recurses.
Compiler::Operand Compiler::expression() {
  struct Waiting {
    const BinaryOperator* binary;
    std::string_view symbol;
    Operand left;
    std::uint32_t jump;
  };
  std::vector<Waiting> waiting;
  while (true) {
    Operand operand = prefixed();
    const BinaryOperator* const binary = find_binary_operator(token().text);
    for (; !waiting.empty() && binds_first(*waiting.back().binary, binary); waiting.pop_back()) {
      const Waiting& last = waiting.back();
      operand = end_binary(*last.binary, last.symbol, last.left, last.jump, operand);
    }
    if (binary == nullptr) return operand;
    const std::uint32_t jump = begin_binary(*binary, operand);
    waiting.push_back({binary, advance(), operand, jump});
  }
}

void Compiler::expression_as(const Type& type) {
  Operand operand = expression();
  load_as(operand, type);
}

// Returns the jump that skips the right operand, if there is one.
std::uint32_t Compiler::begin_binary(const BinaryOperator& binary, Operand& left) {
  load_as(left, *binary.operands);
  return short_circuits(binary) ? emit(binary.op, left.text) : 0;
}

Compiler::Operand Compiler::end_binary(const BinaryOperator& binary, std::string_view symbol, const Operand& left,
                                       std::uint32_t jump, Operand right) {
  const bool is_left_valid = left.type->kind != Kind::invalid;
  // In 'a' + 'b' the fault is one, and it is the operator.
  load_as(right, is_left_valid ? *binary.operands : anything);
  if (binary.operands == &anything && !fits(*left.type, *right.type) && !fits(*right.type, *left.type)) {
    error(Code::script_type, symbol,
          fmt::format("{} and {} can never be equal", name_of(*left.type), name_of(*right.type)))
        .note(left.caveat())
        .note(right.caveat());
  }
  if (short_circuits(binary)) {
    land(jump);
  } else {
    emit(binary.op, symbol);
  }
  return {is_left_valid && right.type->kind != Kind::invalid ? binary.result : &types::invalid, since(left.text)};
}

Compiler::Operand Compiler::prefixed() {
  std::vector<std::string_view> prefixes;
  while (at("!") || at("-") || at("+") || at("~")) prefixes.push_back(advance());
  Operand operand = postfixed();
  const auto apply_while = [&](auto applies) {
    for (; !prefixes.empty() && applies(prefixes.back()); prefixes.pop_back()) {
      const std::string_view symbol = prefixes.back();
      const Type& type = symbol == "!" ? boolean : integer;
      load_as(operand, type);
      if (symbol == "!") emit(Op::logical_not, symbol);
      if (symbol == "-") emit(Op::negate, symbol);
      if (symbol == "~") emit(Op::complement, symbol);
      operand = {operand.type->kind == Kind::invalid ? operand.type : &type, since(symbol)};
    }
  };
  // Each of `-x as Integer`, `-1 is Integer` and `!x is Integer` has only one reading that can be right.
  if (fits(*operand.type, integer)) apply_while([](std::string_view symbol) { return symbol != "!"; });
  while (at("is") || at("as")) {
    load(operand);
    const bool is_test = advance() == "is";
    const Type& type = parse_type();
    operand = {is_test ? &boolean : &type, since(operand.text)};
    emit(is_test ? Op::test : Op::cast, operand.text, 0, &type);
  }
  apply_while([](std::string_view /*symbol*/) { return true; });
  return operand;
}

Compiler::Operand Compiler::postfixed() {
  Operand operand = primary();
  while (true) {
    if (at("(")) {
      operand = call(operand);
    } else if (at("[")) {
      operand = element(operand);
    } else if (at(".")) {
      operand = member(operand);
    } else if (at("!")) {
      operand = unwrapped(operand);
    } else {
      return operand;
    }
  }
}

Compiler::Operand Compiler::primary() {
  const std::string_view text = token().text;
  if (token().kind == Token::Kind::name) return named();
  if (token().kind == Token::Kind::integer) return integer_literal();
  if (token().kind == Token::Kind::string) return constant(runtime_.heap.text(read_string(advance())), text);
  if (at("[")) return list_literal();
  refuse_fraction(text);
  if (!at("(")) unexpected("a value");
  open("(");
  Operand inner = expression();
  close(text, ")");
  inner.text = since(text);
  return inner;
}

Compiler::Operand Compiler::named() {
  if (at("super") && class_scope() != nullptr) return super_member();
  const std::string_view name = advance();
  if (const std::optional<Operand> found = find_value(name)) return *found;
  if (name == "__typeCodeOf") {
    const std::int64_t code = runtime_.types.code_of(parse_type());
    return constant(integer_value(code), since(name));
  }
  if (name != "__typeOf") return resolve_unknown(name);
  descend();
  Operand operand = prefixed();
  ascend();
  load(operand);
  emit(Op::type_code, name);
  return {&integer, since(name)};
}

// For a number that begins with `start`, if a point and digits come next.
void Compiler::refuse_fraction(std::string_view start) {
  if (!at(".") || peek().kind != Token::Kind::integer) return;
  advance();
  advance();
  error(Code::syntax, since(start), quote(since(start)) + " is a fraction").note(std::string(no_fractions));
  throw Abandoned();
}

Compiler::Operand Compiler::integer_literal() {
  const std::string_view text = advance();
  refuse_fraction(text);
  if (const std::optional<std::int64_t> number = read_integer(text)) return constant(integer_value(*number), text);
  error(Code::syntax, text, quote(text) + " is no 64-bit integer");
  return {&types::invalid, text};
}

Compiler::Operand Compiler::list_literal() {
  const std::string_view start = token().text;
  const std::vector<Operand> elements = items("[", "]");
  const Type* type = nullptr;
  if (accept(":")) {
    type = &parse_type();
    for (const Operand& item : elements) {
      if (!fits(*item.type, *type)) error(Code::script_type, item.text, mismatch_message(*type, *item.type));
    }
  } else {
    for (const Operand& item : elements) type = share(type, *item.type);
  }
  const Operand list{&runtime_.types.derive(Kind::list, type != nullptr ? *type : anything), since(start)};
  emit(Op::make_list, list.text, narrow(elements.size()), list.type);
  return list;
}

std::vector<Compiler::Operand> Compiler::items(std::string_view opening, std::string_view closing,
                                               const std::function<void()>& after_first) {
  const std::string_view start = token().text;
  std::vector<Operand> operands;
  open(opening);
  while (has_item(closing, operands.empty())) {
    load(operands.emplace_back(expression()));
    if (operands.size() == 1 && after_first) after_first();
  }
  close(start, closing);
  return operands;
}

Compiler::Operand Compiler::call(Operand callee) {
  if (!fits(*callee.type, types::callable)) {
    error(Code::script_type, callee.text, name_of(*callee.type) + " is no function, and cannot be called");
    callee.type = &types::invalid;
  }
  load_as(callee, callee.type->is_open() ? types::callable : anything);
  // The message of an assertion that holds is not worked out, as it may well fail then.
  const Function* const function = callee.function();
  const bool is_assertion = function != nullptr && function->native != nullptr && function->name == "assert";
  std::optional<std::uint32_t> skip;
  const std::vector<Operand> arguments = items("(", ")", [&] {
    if (is_assertion) skip = emit(Op::pass_assertion, callee.text);
  });
  const Operand result = end_call(callee, arguments, since(callee.text));
  if (skip) land(*skip);
  return result;
}

Compiler::Operand Compiler::end_call(const Operand& callee, std::span<const Operand> arguments, std::string_view text) {
  const Operand result{callee.type->is_open() ? callee.type : callee.type->inner, text};
  const Function* const function = callee.function();
  if (function == nullptr) {
    // A function type tells nothing of the parameters, and may hold a WhateverFunction.
    emit(Op::call, text, narrow(arguments.size()));
    emit_check(*result.type, text);
    body().has_exit = true;
    return result;
  }
  if (function->native == nullptr || function->name == "throw" || function->name == "exit" ||
      function->name == "assert") {
    body().has_exit = true;
  }
  if (!function->signature.takes(arguments.size())) {
    error(Code::script_type, text, wrong_count_message(*function, arguments.size()));
    return result;
  }
  const bool is_virtual = callee.member != nullptr || callee.type->kind == Kind::class_;
  bool needs_check = is_virtual;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const Type& type = *arguments[index].type;
    needs_check = needs_check || is_loose(type);
    if (fits(type, function->signature.parameter(index))) continue;
    error(Code::script_type, arguments[index].text, wrong_argument_message(*function, index, type))
        .note(arguments[index].caveat());
  }
  emit(needs_check ? Op::call : Op::call_unchecked, text, narrow(arguments.size()));
  if (is_virtual) emit_check(*result.type, text);
  return result;
}

Compiler::Operand Compiler::element(Operand sequence) {
  if (!fits(*sequence.type, types::whatever_array)) {
    error(Code::script_type, sequence.text, name_of(*sequence.type) + " is no list, and takes no index");
    sequence.type = &types::invalid;
  }
  load_as(sequence, sequence.type->is_open() ? types::whatever_array : anything);
  const std::string_view start = token().text;
  open("[");
  expression_as(integer);
  close(start, "]");
  const Type* const type = sequence.type->is_open() ? sequence.type : sequence.type->inner;
  return {type, since(sequence.text), Operand::Form::element, nullptr, sequence.type};
}

Compiler::Operand Compiler::unwrapped(Operand operand) {
  load(operand);
  const std::string_view symbol = advance();
  const Type& type = *operand.type;
  if (!fits(types::null, type)) error(Code::script_type, symbol, name_of(type) + " is never null, and takes no '!'");
  emit(Op::unwrap, since(operand.text));
  return {type.kind == Kind::nullable ? type.inner : &type, since(operand.text)};
}

}  // namespace bootstrap::detail::syllad
