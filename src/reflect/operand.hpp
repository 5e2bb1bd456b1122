// Values with their names resolved, waiting for a parameter to give them a type.
#pragma once

#include <bootstrap/detail/frame.hpp>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "erasure/arena.hpp"
#include "source/environment.hpp"
#include "source/source.hpp"
#include "support/symbols.hpp"

namespace bootstrap::detail {

class Class;

// Where a value came from, if it is not written where it is used.
struct Origin {
  enum class Kind : std::uint8_t { let, environment, setting };

  Kind kind;
  std::string_view name;
  Place place;                   // of the value in the `let`
  const Origin* next = nullptr;  // where that came from in turn
};

struct Operand {
  enum class Kind : std::uint8_t {
    word,
    quoted,
    object,  // if it is a method's result, `text` is that method's name and `items` its object
    method,  // `text` of the object in `slot`, which has no result to read
    list,
    map,
    invalid,
  };

  Kind kind = Kind::invalid;
  bool is_secret : 1 = false;    // it is, or is a part of, text from the environment
  bool is_constant : 1 = false;  // it is made of literals alone
  bool is_textless : 1 = false;  // a word that no string parameter takes
  bool is_nested : 1 = false;    // an object that is defined right here
  std::uint16_t depth = 0;       // of the lists and maps in it
  std::uint32_t slot = 0;
  std::string_view text{};
  std::span<const Operand> items{};  // a map has key, value, key, value
  Place place{};
  const Origin* origin = nullptr;

  [[nodiscard]] bool is_literal() const { return kind <= Kind::quoted; }
  [[nodiscard]] bool is_null() const { return kind == Kind::word && text == "null"; }
  [[nodiscard]] bool is_collection() const { return kind == Kind::list || kind == Kind::map; }
};

// What the checker knows of the object in a slot.
struct ObjectInfo {
  const Type* type = nullptr;  // null if a fault hides it
  const Class* registered = nullptr;
  Symbol name = no_symbol;
  std::uint32_t definition = 0;
  ShortSpan span{};  // of its name
  bool is_const : 1 = false;
  bool is_private : 1 = false;  // nested and unnamed, so that one parameter alone sees it
  bool has_finally : 1 = false;
  bool must_be_shared : 1 = false;  // a shared_ptr holds it from the start
  bool shares_from_this : 1 = false;
  bool is_sole : 1 = false;    // it is made so that a unique_ptr can take it
  bool is_listed : 1 = false;  // in Context::all
  bool is_referenced : 1 = false;
  bool is_given_away : 1 = false;
  bool is_from_program : 1 = false;
  bool is_field : 1 = false;      // it lies inside another object
  bool has_referent : 1 = false;  // it is a copy of, or is pointed to by, the member in the next slot
  bool is_unread : 1 = false;     // the method that would give it is bound to a callback instead
};

// Owns what Operands and Arguments point to.
struct Store {
  Arena arena;
  std::vector<Owner> constants;
  Secrets secrets;
};

// The name of the environment variable that a secret value came from.
std::string_view variable_of(const Origin* origin);

}  // namespace bootstrap::detail
