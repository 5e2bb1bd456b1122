// Values with their names resolved, waiting for a parameter to give them a type.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "source/report.hpp"
#include "source/source.hpp"
#include "support/slice.hpp"
#include "values/declared.hpp"

namespace bootstrap::detail {

class Arena;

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
    list,
    map,
    invalid,  // its fault has been reported, or it is a variable that is not set
    // What `expand` gives for a name, which `bind` resolves.
    definition,  // the object of the node `slot`
    let,         // the value of the `let` number `slot`, which holds an object
    outer,       // the same, or an object, of an earlier load: the NameTable's outer name number `slot`
    member,      // items: a value, then the name of each member with its symbol as `slot`
    all,         // the objects of the class `text`
    // What they are resolved to.
    object,  // in `slot`; if it is a method's result, `text` is that method's name and `items` its object
    method,  // `text` of the object in `slot`, which has no result to read
  };

  Kind kind = Kind::invalid;
  bool is_secret : 1 = false;    // it is, or is a part of, text from the environment
  bool is_constant : 1 = false;  // it is made of literals alone
  bool is_textless : 1 = false;  // a word that no string parameter takes
  bool is_nested : 1 = false;    // an object that is defined right here
  bool is_distinct : 1 = false;  // a list that drops repeats, or a map in which the last value of a key counts
  bool is_typed : 1 = false;     // a literal whose `slot` holds a Declared
  std::uint16_t depth = 0;       // of the lists and maps in it
  std::uint32_t slot = 0;
  std::string_view text{};
  Slice<Operand> items{};  // a map has key, value, key, value
  Place place{};
  const Origin* origin = nullptr;

  [[nodiscard]] bool is_literal() const { return kind <= Kind::quoted; }
  [[nodiscard]] bool is_null() const { return kind == Kind::word && text == "null"; }
  [[nodiscard]] Declared declared() const { return is_typed ? static_cast<Declared>(slot) : Declared::nothing; }
  [[nodiscard]] bool is_collection() const { return kind == Kind::list || kind == Kind::map; }
};

inline Operand invalid_at(Place place) { return {.place = place}; }

inline Operand object_at(std::uint32_t slot, Place place) {
  return {.kind = Operand::Kind::object, .slot = slot, .place = place};
}

// Calls `visit` for each object and method in a value, but once for a list that lets repeat. Without `enters_lets`, it
// passes over the parts that come from one.
void for_each_object(const Operand& value, bool enters_lets, const std::function<void(const Operand&)>& visit);
// The value with its lists copied to the arena. Those from a `let` or a setting last anyway, and are not copied.
Operand copied_to(Arena& arena, Operand value);
// Where a part of the value is written, or else where the value is.
Span span_within(const Operand& value, Place part);

// The environment variable that a secret value came from, or the path of its file.
std::string_view variable_of(const Origin* origin);
// Adds a note for each `let`, variable or setting that the value came through.
void note_origin(Fault& fault, const Origin* origin);

}  // namespace bootstrap::detail
