#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compute/syllad/runtime.hpp"
#include "compute/syllad/token_reader.hpp"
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
class Compiler : TokenReader {
 public:
  struct Environment {
    Runtime& runtime;
    Report& report;
    const Surroundings& surroundings;
    const Scope& imported;  // by the configuration file
    bool has_all_names;
    bool allows_files;
    std::string_view script_name;  // of the outermost script, for `args`
  };
  // Checks the script at a path. Null, after a fault, if it has nothing to offer.
  using Importer = std::function<Unit*(const std::string& path, Place place)>;

  Compiler(Unit& unit, const Environment& environment);

  bool compile_script(const Importer& importer, bool is_imported);
  bool compile_expression();
  // The unit's text is the function's name.
  bool compile_call(std::span<const Datum> arguments);

  using TokenReader::place;

 private:
  friend class ClassCompiler;

  // An expression. A variable, an element or a field of `this` is not loaded at once, as it may yet be assigned to.
  struct Operand {
    enum class Form : std::uint8_t { loaded, constant, variable, element, field };

    const Type* type = &types::invalid;
    std::string_view text{};
    Form form = Form::loaded;
    Symbol* symbol = nullptr;        // of a variable; the `this` of a field
    const Type* sequence = nullptr;  // of an element
    const Member* member = nullptr;

    // What is known of its parameters. A subclass may put another in place of a method or a constructor.
    [[nodiscard]] const Function* function() const {
      if (type->kind == Kind::class_) return &type->owner->create;
      return member != nullptr ? member->method : symbol != nullptr ? symbol->function : nullptr;
    }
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

  // compiler.cpp: code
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
  std::optional<Operand> find_value(std::string_view name);
  Operand resolve(std::string_view name);
  Operand resolve_unknown(std::string_view name);
  Symbol* find_outside(std::string_view name);
  Symbol* find_builtin(std::string_view name, bool is_taken);
  Symbol& add_unusable(std::string_view name);
  Symbol& add_constant(std::string_view name, Value value);
  Operand magic_literal(std::string_view name);
  void report_unknown(std::string_view name, bool is_type);
  const Type& parse_type();
  const Type* find_type(std::string_view name);
  const Type* find_declared_type(std::string_view name);
  void declare_type(std::string_view name, const Type& type, std::string_view text);

  // members.cpp
  [[nodiscard]] const Scope* class_scope() const;
  Operand own_member(const Scope& scope, const Member* member, std::string_view name);
  Operand super_member();
  Operand member(Operand owner);
  Operand missing_member(const Type& owner, std::string_view name);

  // expressions.cpp
  Operand expression();
  void expression_as(const Type& type);
  std::uint32_t begin_binary(const BinaryOperator& binary, Operand& left);
  Operand end_binary(const BinaryOperator& binary, std::string_view symbol, const Operand& left, std::uint32_t jump,
                     Operand right);
  Operand prefixed();
  Operand postfixed();
  Operand primary();
  Operand named();
  void refuse_fraction(std::string_view start);
  Operand integer_literal();
  Operand list_literal();
  std::vector<Operand> items(std::string_view opening, std::string_view closing,
                             const std::function<void()>& after_first = {});
  Operand call(Operand callee);
  Operand end_call(const Operand& callee, std::span<const Operand> arguments, std::string_view text);
  Operand element(Operand sequence);
  Operand unwrapped(Operand operand);

  // statements.cpp
  void import_statement(const Importer& importer);
  void statements();
  void until_brace(const std::function<void()>& parse_one);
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
  void initial_value(const Type& type, std::string_view name, bool is_constant);
  void function_declaration(const Type& result, std::string_view name);
  Function& add_function(const Type& result, std::string_view name);
  void begin_function(Function& function);
  void end_function(bool needs_exit);
  void parameters(Signature& signature);
  const Type& parameter_type(Signature& signature);
  void simple_statement();
  void assignment(Operand target, std::string_view symbol);
  void require_assignable(const Operand& target);

  Unit& unit_;
  const Environment& environment_;
  Runtime& runtime_;

  Scope outside_;                           // what has been used of the surroundings and the built-in functions
  std::vector<Scope> scopes_;               // the imports' first, then the script's own
  std::vector<std::uint32_t> first_slots_;  // of each scope in a block
  std::vector<Body> bodies_;
};

}  // namespace bootstrap::detail::syllad
