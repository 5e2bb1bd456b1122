// A command list seen as a file writes it: statements, with objects nested in their values.
#pragma once

#include <span>
#include <vector>

#include "program/command_list.hpp"

namespace bootstrap::detail {

class Outline {
 public:
  struct Item {
    Command::Op op;
    const Command* command;
    std::span<const Value> values;  // a `construct` has one
  };

  struct Object {
    const Command* type;
    const Value* target;  // what is extended, or the method that makes the object; else null
    const Command* name;  // null if it has none
    const Value* computed_name;
    // In the order in which they run, but for those that must move so that nested objects keep their order.
    std::vector<Item> items;
  };

  struct Statement {
    const Command* command;
    const Value* value;  // its last one, or the default of a parameter; else null
    std::vector<Statement> body{};
    std::vector<Statement> branches{};  // after the first
  };

  // The list has no errors.
  explicit Outline(const CommandList& list);

  [[nodiscard]] std::span<const Statement> statements() const { return statements_; }
  // Whether it is or holds an object or a block, and so is set apart by blank lines.
  [[nodiscard]] bool is_paragraph(const Statement& statement) const;
  [[nodiscard]] Object object(const Command& construct) const;
  [[nodiscard]] Object object(const Value& nested) const { return object(*constructs_[nested.index]); }

  // The first nested object in these values, or null.
  [[nodiscard]] const Value* first_object(std::span<const Value> values) const;

 private:
  std::vector<Statement> statements_from(std::size_t& index) const;
  [[nodiscard]] std::vector<Item> in_written_order(const std::vector<Item>& items) const;

  const CommandList& list_;
  std::vector<Statement> statements_;
  std::vector<const Command*> constructs_;
};

}  // namespace bootstrap::detail
