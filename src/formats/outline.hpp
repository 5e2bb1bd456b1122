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
    const Command* name;  // null if it has none
    // In the order in which they run, but for those that must move so that nested objects keep their order.
    std::vector<Item> items;
  };

  // The list has no errors.
  explicit Outline(const CommandList& list);

  // Each `let`, `import` and top-level `construct`.
  [[nodiscard]] std::span<const Command* const> statements() const { return statements_; }
  [[nodiscard]] Object object(const Command& construct) const;
  [[nodiscard]] Object object(const Value& nested) const { return object(*constructs_[nested.index]); }

  // The first nested object in these values, or null.
  [[nodiscard]] const Value* first_object(std::span<const Value> values) const;

 private:
  [[nodiscard]] std::vector<Item> in_written_order(const std::vector<Item>& items) const;

  const CommandList& list_;
  std::vector<const Command*> statements_;
  std::vector<const Command*> constructs_;
};

}  // namespace bootstrap::detail
