#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compute/syllad/lexer.hpp"
#include "compute/syllad/runtime.hpp"
#include "compute/syllad/unit.hpp"
#include "source/report.hpp"

namespace bootstrap::detail::syllad {

struct BinaryOperator {
  std::string_view symbol;
  int precedence;
  Op op;
  const Type* operands;
  const Type* result;
};

// Null if there is none.
const BinaryOperator* find_binary_operator(std::string_view symbol);

// Parses a unit, checks its types and writes its code, all in one pass, as a name is declared before it is used.
// With no tree to walk, only brackets and blocks recurse. Each of the public functions returns whether the unit can
// run; a limit throws a Failure, which lies at `place()`.
class Compiler {
 public:
  struct Environment {
    Runtime& runtime;
    Report& report;
    const Surroundings& surroundings;
    const Scope& imported;  // by the configuration file
    bool has_all_names;
  };
  // Checks the script at a path. Null, after a fault, if it has nothing to offer.
  using Importer = std::function<Unit*(const std::string& path, Place place)>;

  Compiler(Unit& unit, const Environment& environment);

  bool compile_script(const Importer& importer);
  bool compile_expression();
  // The unit's text is the function's name.
  bool compile_call(std::span<const Datum> arguments);

  [[nodiscard]] Place place() const { return place_of(token_.text); }

 private:
  // An expression. A variable or an element is not loaded at once, as it may yet be assigned to.
  struct Operand {
    enum class Form : std::uint8_t { loaded, constant, variable, element };

    const Type* type = &types::invalid;
    std::string_view text{};
    Form form = Form::loaded;
    Symbol* symbol = nullptr;        // of a variable
    const Type* sequence = nullptr;  // of an element

    [[nodiscard]] std::string caveat() const { return std::string(symbol != nullptr ? symbol->caveat : ""); }
  };

  struct Loop {
    std::uint32_t start = 0;
    std::vector<std::uint32_t> exits{};
  };

  // A function whose code is being written.
  struct Body {
    Function* function = nullptr;
    std::uint32_t next_slot = 0;
    bool has_exit = false;  // a `return`, or something else that may keep it from reaching its end
    std::vector<Loop> loops{};
    std::unordered_map<const Symbol*, std::uint32_t> captures{};
  };

  // Thrown to give up a statement, once its fault is reported.
  struct Abandoned : std::exception {};

  // compiler.cpp: tokens, faults and code
  std::string_view advance();
  [[nodiscard]] bool at(std::string_view text) const { return token_.text == text; }
  [[nodiscard]] Token peek() const;
  bool accept(std::string_view text);
  void expect(std::string_view text);
  std::string_view expect_name(std::string_view what);
  void open(std::string_view bracket);
  void close(std::string_view opening, std::string_view bracket);
  // Before each item of a list with commas. False at its end.
  bool has_item(std::string_view closing, bool is_first);
  [[nodiscard]] std::string_view since(std::string_view first) const;
  [[nodiscard]] Place place_of(std::string_view text) const { return unit_.snippet.place_of(text); }
  Fault& error(Code code, std::string_view text, std::string message);
  [[noreturn]] void abandon(Code code, std::string_view text, std::string message);
  [[noreturn]] void unexpected(std::string_view wanted);
  [[nodiscard]] Body& body() { return bodies_.back(); }
  [[nodiscard]] std::uint32_t here();
  std::uint32_t emit(Op op, std::string_view text, std::uint32_t operand = 0, const Type* type = nullptr);
  void land(std::uint32_t jump);
  std::uint32_t add_global(Value value);
  Operand constant(Value value, std::string_view text);
  void emit_check(const Type& type, std::string_view text);
  void load(Operand& operand);
  void load_as(Operand& operand, const Type& type);

  // names.cpp
  Symbol& declare(std::string_view name, const Type& type);
  std::uint32_t add_slots(std::uint32_t count);
  void define(Symbol& symbol);
  void access(Symbol& symbol, std::string_view text, bool is_store);
  void emit_local(Symbol& symbol, Op op, std::string_view text);
  std::uint32_t capture(Symbol& symbol, std::size_t level);
  Operand resolve(std::string_view name);
  Symbol* find_outside(std::string_view name);
  Symbol& add_constant(std::string_view name, Value value);
  Operand magic_literal(std::string_view name);
  void report_unknown(std::string_view name, bool is_type);
  const Type& parse_type();
  const Type* find_type(std::string_view name);
  void declare_type(std::string_view name, const Type& type, std::string_view text);

  // expressions.cpp
  Operand expression();
  void expression_as(const Type& type);
  std::uint32_t begin_binary(const BinaryOperator& binary, Operand& left);
  Operand end_binary(const BinaryOperator& binary, std::string_view symbol, const Operand& left, std::uint32_t jump,
                     Operand right);
  Operand prefixed();
  Operand postfixed();
  Operand primary();
  void refuse_fraction(std::string_view start);
  Operand integer_literal();
  Operand list_literal();
  std::vector<Operand> items(std::string_view opening, std::string_view closing);
  Operand call(Operand callee);
  Operand end_call(const Operand& callee, std::span<const Operand> arguments, std::string_view text);
  Operand element(Operand sequence);
  Operand member(Operand owner);
  Operand unwrapped(Operand operand);

  // statements.cpp
  void import_statement(const Importer& importer);
  void statements();
  void recovering(const std::function<void()>& parse);
  void statement();
  void begin_scope();
  void end_scope();
  void block();
  void braced_statements();
  std::uint32_t condition();
  void if_statement();
  void while_statement();
  void for_statement();
  void end_loop(std::string_view keyword);
  void jump_statement();
  void return_statement();
  void enum_declaration();
  void declaration();
  void function_declaration(const Type& result, std::string_view name);
  void parameters(Signature& signature);
  void simple_statement();
  void assignment(Operand target, std::string_view symbol);
  void require_assignable(const Operand& target);

  Unit& unit_;
  const Environment& environment_;
  Runtime& runtime_;

  std::string_view rest_;
  Token token_;
  std::string_view previous_;
  std::size_t open_braces_ = 0;
  std::size_t nesting_ = 0;
  bool has_failed_ = false;

  Scope outside_;                           // what has been used of the surroundings and the built-in functions
  std::vector<Scope> scopes_;               // the imports' first, then the script's own
  std::vector<std::uint32_t> first_slots_;  // of each scope in a block
  std::vector<Body> bodies_;
};

}  // namespace bootstrap::detail::syllad
