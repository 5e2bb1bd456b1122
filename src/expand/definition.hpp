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
  std::span<const Operand> path{};  // of a `with`: its further names, each with its symbol as `slot`
  std::string_view type{};          // of an argument: the name of its Declared type
};

// A command with its values.
struct Item {
  enum class Status : std::uint8_t {
    written,
    overridden,  // by `setting`, or by the definition's replacement; it is checked and never run
    overriding,  // it comes from `setting`, in place of the overridden ones
    added,       // it comes from `setting`, and the file has none
  };

  [[nodiscard]] bool has_value(std::uint32_t index) const { return index >= first_value && index < end_value; }

  Command::Op op;
  ShortSpan span;
  Status status = Status::written;
  bool is_optional = false;
  bool has_labels = false;
  Symbol name = no_symbol;  // of the class, property or method
  std::uint32_t first_value = 0;
  std::uint32_t end_value = 0;
  const Setting* setting = nullptr;
};

// The use of a `let` of this load, or of any name of an earlier one.
struct NameUse {
  FoundName found;
  Span span;
  std::uint32_t value;  // here and below: which of the definition's it is in
  bool is_overridden = false;
};

struct SecretUse {
  std::string_view variable;
  std::string_view text;
  std::uint32_t value;
};

struct UnsetVariable {
  Fault fault;
  std::uint32_t value;
};

// An object, an `extend`, a `let` or an import, with its names looked up, its options applied and its values computed.
// Its lists and maps last only until the next one is made, unless they have an origin.
struct Definition {
  [[nodiscard]] std::span<Operand> values_of(const Item& item) {
    return {values.data() + item.first_value, values.data() + item.end_value};
  }

  [[nodiscard]] std::span<const Label> labels_of(const Item& item) const {
    return item.has_labels ? std::span(labels).subspan(item.first_value, item.end_value - item.first_value)
                           : std::span<Label>();
  }

  [[nodiscard]] Place place_of(Span span) const { return {source, span}; }
  [[nodiscard]] bool has_sources() const { return !uses.empty() || !secrets.empty() || !unset_variables.empty(); }

  // For the value that is being expanded.
  void add_use(const FoundName& found, Span span) { uses.push_back({found, span, current_value}); }
  void add_secret(std::string_view variable, std::string_view text) {
    secrets.push_back({variable, text, current_value});
  }

  // With that value alone.
  Item& add_item(Command::Op op, Span span, Symbol item_name, const Operand& value);
  // The same for a value that an option gives, which may be a secret.
  Item& add_given(Command::Op op, Span span, Symbol item_name, const Operand& value);
  // A copy of another's item, with its values and where they come from.
  Item& add_item(const Definition& from, const Item& item);
  // Its values then need nothing that they name.
  void override_item(Item& item, const Setting* setting);

  NodeId node = 0;
  Node::Role role = Node::Role::object;
  const Source* source = nullptr;
  const Dialect* dialect = nullptr;
  Command head;             // the first of its commands
  Symbol name = no_symbol;  // as it may be shown
  Span name_span;
  bool is_local = false;     // its name is a round's or a define's own
  bool is_unlisted = false;  // it is nested, and has a name only inside its define
  bool is_autowired = false;
  const GivenObject* replacement = nullptr;

  // Of an object or `extend`: its head, whose values come first, then the overridden ones, then the others in the order
  // in which they run. Of a `let`: its value, which may be overridden and is then followed by the one that counts.
  std::vector<Item> items;
  std::vector<Operand> values;
  std::vector<Label> labels;         // by value, as far as any item has them
  std::vector<std::uint32_t> wired;  // the values that `autowire` has added, once it is bound
  std::vector<NameUse> uses;
  std::vector<SecretUse> secrets;
  std::vector<UnsetVariable> unset_variables;  // no fault unless it is built
  std::uint32_t current_value = 0;
};

// What to make room for.
struct FileSizes {
  void add(const CommandList& list) {
    objects += list.object_count;
    commands += list.commands.size();
    values += list.values.size();
  }

  std::size_t objects = 0;
  std::size_t commands = 0;
  std::size_t values = 0;
};

// An object that this load does not build, as its branch is not taken. Its names can be checked all the same.
struct UnusedObject {
  struct Member {
    Command::Op op;  // `needs` for one that is read
    std::string_view name;
    Place place;
  };

  std::string_view class_name;  // or else the object is that of `node`
  NodeId node = no_node;
  Place place{};  // none if an unknown class is not to be reported here
  std::vector<Member> members{};
  bool may_be_base = false;  // as in `all<Class>`
};

}  // namespace bootstrap::detail
