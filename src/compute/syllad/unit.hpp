#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compute/syllad/code.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail::syllad {

struct Unit;

// A variable, constant, function, enum or class.
struct Symbol {
  std::string_view name{};  // where it is declared
  const Type* type = &types::invalid;
  Unit* unit = nullptr;
  bool is_constant = false;
  const Function* function = nullptr;  // if it always holds that one
  std::uint32_t slot = 0;

  // For a local: how many functions lie around it, the script itself included.
  std::size_t level = 0;
  bool is_captured = false;
  std::vector<std::uint32_t> uses{};  // the instructions to rewrite once it is captured

  std::string_view caveat{};  // for a value of the file: why its type is not the one that it seems to have
};

// Values and types have separate names.
struct Scope {
  std::unordered_map<std::string_view, Symbol*> values;
  std::unordered_map<std::string_view, const Type*> types;

  // In a class: its members count as values, and are those of this `this`, which is null for a static member.
  const Class* owner = nullptr;
  Symbol* receiver = nullptr;
};

// A script or an expression.
struct Unit {
  enum class Stage : std::uint8_t { checking, checked, ran, failed };

  // Units that have used one another may share data from then on, so they share one secret.
  [[nodiscard]] std::string& secret_of() { return leader().secret_; }
  void use(Unit& other) {
    Unit& mine = leader();
    Unit& theirs = other.leader();
    if (&mine == &theirs) return;
    if (theirs.secret_.empty()) theirs.secret_ = mine.secret_;
    mine.joined_ = &theirs;  // this way round, as an expression does not last
  }

  Snippet snippet;
  std::shared_ptr<const Source> source;  // of a script
  std::string path;
  Stage stage = Stage::checking;
  bool has_all_names = true;  // false once a fault may have hidden a declaration
  bool may_use_files = false;
  Function main;
  std::deque<Symbol> symbols;
  std::vector<Unit*> imports;
  Scope exports;  // its imports' too

 private:
  Unit& leader() {
    Unit* unit = this;
    while (unit->joined_ != nullptr) unit = unit->joined_;
    return *unit;
  }

  Unit* joined_ = nullptr;
  std::string secret_;
};

}  // namespace bootstrap::detail::syllad
