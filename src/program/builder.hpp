#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "program/command_list.hpp"

namespace bootstrap::detail {

struct Name {
  Symbol symbol = no_symbol;
  Span span;
};

// Adds the parameter to the earlier ones of its `define`, or says why it cannot be one more.
std::optional<Fault> refuse_parameter(const CommandList& list, std::vector<Symbol>& earlier, Name parameter);

Fault import_in_define(Place place);

// Takes objects as a file writes them, nested and with their items in any order, and lists their commands in the
// order in which they run. Every format builds its CommandList through it.
class Builder {
 public:
  // A point among the items and values of the objects that are still open.
  struct Mark {
    std::uint32_t items;
    std::uint32_t values;
  };

  struct Object {
    Mark start;
    Name type{};  // without a symbol, the object is not checked
    Name name{};  // a computed one is a `bind` item instead
    bool is_nested = false;
    bool is_damaged = false;
    bool is_on_demand = false;
    bool is_unordered = false;
    bool is_autowired = false;
    // Of an `extend` or an object with a maker, the first item is a `construct` whose value names that.
    bool is_extension = false;
    bool has_maker = false;
  };

  // A point between two top-level definitions.
  struct Checkpoint {
    std::size_t commands, values, items, blocks;
    std::uint32_t objects;
  };

  explicit Builder(CommandList& list) : list_(list) {}

  [[nodiscard]] Mark mark() const { return {narrow(items_.size()), narrow(values_.size())}; }

  void drop_since(Mark mark) {
    items_.erase(items_.begin() + mark.items, items_.end());
    values_.erase(values_.begin() + mark.values, values_.end());
  }

  // Values are pushed first, and the item, compound value or statement that follows takes them.
  void push(Value value) { values_.emplace_back(value); }
  // `text` is a view into the source.
  void push_text(Value::Kind kind, Span span, Span text) {
    push({kind, false, span, text.begin, text.end - text.begin});
  }
  void push_decoded(Value::Kind kind, Span span, std::string_view text);
  // `text` lasts as long as the list does.
  void push_lasting(Value::Kind kind, Span span, std::string_view text);
  [[nodiscard]] const Value& value_at(Mark mark) const { return values_[mark.values]; }
  void place_last_value(Span span) { values_.back().span = span; }
  void push_reference(Name name) { push({Value::Kind::reference, false, name.span, name.symbol}); }
  void push_invalid(Span span) { push({Value::Kind::invalid, false, span}); }
  // Replaces the values since `start` by one that has them as its items.
  void push_compound(Value::Kind kind, Span span, Mark start);

  void add_item(Command::Op op, Name name, Mark start) {
    items_.emplace_back(op, name.span, name.symbol, start.values);
  }

  [[nodiscard]] bool last_item_is(Command::Op op) const { return !items_.empty() && items_.back().op == op; }
  void make_last_item_optional() { items_.back().is_optional = true; }

  // A nested object is pushed as a value.
  void add_object(const Object& object);
  void add_statement(Command::Op op, Name name, Mark start);
  // The latest statement opens a block, or closes the innermost one. A later branch does both.
  void open_block();
  void close_block();
  [[nodiscard]] Command& last_command() { return list_.commands.back(); }

  // Interns a name that is not a view into the source, or may not be in NFC.
  Symbol intern_copy(std::string_view name);

  [[nodiscard]] Checkpoint checkpoint() const {
    return {list_.commands.size(), list_.values.size(), list_.items.size(), list_.blocks.size(), list_.object_count};
  }

  void rewind(const Checkpoint& checkpoint);

 private:
  void add_command(Command::Op op, Name name) {
    list_.commands.emplace_back(op, name.span, name.symbol, narrow(list_.values.size()));
  }

  void add_values(Mark start) {
    list_.values.insert(list_.values.end(), values_.begin() + start.values, values_.end());
  }

  void sort_items(Mark start);

  CommandList& list_;
  std::vector<Command> items_;  // their `first_value` counts in `values_`
  std::vector<Value> values_;
  std::vector<std::size_t> open_blocks_;
};

}  // namespace bootstrap::detail
