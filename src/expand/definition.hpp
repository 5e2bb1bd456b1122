// What `expand` hands to `bind`.
#pragma once

#include <bootstrap/options.hpp>
#include <vector>

#include "expand/names.hpp"
#include "program/command_list.hpp"
#include "values/secrets.hpp"

namespace bootstrap::detail {

// The name before an argument, as in `port: 80`. Empty for an argument by position.
struct Label {
  std::string_view name;
  Place place;
};

// A command with its values: those up to the next item's.
struct Item {
  enum class Status : std::uint8_t {
    written,
    overridden,  // by `setting`, or by the definition's replacement; it is checked and never run
    overriding,  // it comes from `setting`, in place of the overridden ones
    added,       // it comes from `setting`, and the file has none
  };

  Command::Op op;
  ShortSpan span;
  Status status = Status::written;
  bool is_optional = false;
  bool has_labels = false;
  Symbol name = no_symbol;  // of the class, property or method
  std::uint32_t first_value = 0;
  const Setting* setting = nullptr;
};

// The use of a `let` of this load, or of any name of an earlier one.
struct NameUse {
  FoundName found;
  Span span;
  bool is_overridden;
};

// An object, a `let` or an import, with its names looked up, its options applied and its values computed. Its lists and
// maps last only until the next one is made, unless they have an origin.
struct Definition {
  [[nodiscard]] std::uint32_t end_of(const Item& item) const {
    return &item == &items.back() ? narrow(values.size()) : (&item + 1)->first_value;
  }
  [[nodiscard]] std::span<Operand> values_of(const Item& item) {
    return std::span(values).subspan(item.first_value, end_of(item) - item.first_value);
  }
  [[nodiscard]] Place place_of(Span span) const { return {source, span}; }

  NodeId node = 0;
  Node::Role role = Node::Role::object;
  const Source* source = nullptr;
  const Dialect* dialect = nullptr;
  Command head;  // the first of its commands
  Symbol name = no_symbol;
  Span name_span;
  const GivenObject* replacement = nullptr;

  // Of an object: a `construct`, then the overridden ones, then the others in the order in which they run.
  // Of a `let`: its value, which may be overridden and is then followed by the one that counts.
  std::vector<Item> items;
  std::vector<Operand> values;
  std::vector<Label> labels;  // by value, as far as any item has them
  std::vector<NameUse> uses;
  std::vector<Secret> secrets;
  std::vector<Fault> unset_variables;  // no fault unless it is built
};

}  // namespace bootstrap::detail
