#include "formats/outline.hpp"

#include <algorithm>
#include <array>

namespace bootstrap::detail {
namespace {

constexpr std::array item_ops{Command::Op::construct, Command::Op::with, Command::Op::call, Command::Op::finally};

}  // namespace

Outline::Outline(const CommandList& list) : list_(list) {
  for (const Command& command : list.commands) {
    if (command.op == Command::Op::construct) constructs_.push_back(&command);
  }
  std::size_t index = 0;
  statements_ = statements_from(index);
}

// Up to the command that closes their block.
std::vector<Outline::Statement> Outline::statements_from(std::size_t& index) const {
  const auto take = [&] {
    const Command& command = list_.commands[index++];
    const std::span<const Value> values = list_.values_of(command);
    return Statement{&command, values.empty() ? nullptr : &values.back()};
  };
  std::vector<Statement> statements;
  while (index < list_.commands.size() && !closes_block(list_.commands[index].op)) {
    Statement statement = take();
    const Command::Op op = statement.command->op;
    if (op == Command::Op::define || op == Command::Op::loop || op == Command::Op::branch) {
      statement.body = statements_from(index);
      for (Statement next = take(); next.command->op != Command::Op::end; next = take()) {
        next.body = statements_from(index);
        statement.branches.push_back(std::move(next));
      }
    }
    if (op == Command::Op::fallback) {
      statements.back().value = statement.value;
    } else if (!continues_object(op) && !statement.command->is_nested) {
      statements.push_back(std::move(statement));
    }
  }
  return statements;
}

bool Outline::is_paragraph(const Statement& statement) const {
  const Command::Op op = statement.command->op;
  const bool is_one_line =
      op == Command::Op::let || op == Command::Op::import || op == Command::Op::autowire || op == Command::Op::barrier;
  return !is_one_line || first_object(list_.values_of(*statement.command)) != nullptr;
}

Outline::Object Outline::object(const Command& construct) const {
  Object object{&construct, nullptr, nullptr, nullptr, {}};
  std::span<const Value> arguments = list_.values_of(construct);
  if (construct.has_maker || construct.op == Command::Op::extend) {
    object.target = arguments.data();
    arguments = arguments.subspan(1);
  }
  for (const Value& argument : arguments) object.items.push_back({construct.op, &construct, {&argument, 1}});
  for (const Command& next : list_.run_of(construct).subspan(1)) {
    const std::span<const Value> values = list_.values_of(next);
    if (next.op == Command::Op::bind) {
      values.empty() ? void(object.name = &next) : void(object.computed_name = values.data());
    } else if (next.op != Command::Op::needs) {
      object.items.push_back({next.op, &next, values});
    }
  }
  object.items = in_written_order(object.items);
  return object;
}

const Value* Outline::first_object(std::span<const Value> values) const {
  for (const Value& value : values) {
    if (value.kind == Value::Kind::object) return &value;
    if (const Value* found = value.has_items() ? first_object(list_.items_of(value)) : nullptr) return found;
  }
  return nullptr;
}

// Nested objects are built in the order in which they are written, whatever kinds of item hold them.
std::vector<Outline::Item> Outline::in_written_order(const std::vector<Item>& items) const {
  struct Holder {
    std::uint32_t object;
    const Item* item;
  };
  std::vector<Holder> holders;
  for (const Item& item : items) {
    if (const Value* nested = first_object(item.values)) holders.push_back({nested->index, &item});
  }
  const auto is_built_before = [](const Holder& left, const Holder& right) { return left.object < right.object; };
  if (std::is_sorted(holders.begin(), holders.end(), is_built_before)) return items;
  std::sort(holders.begin(), holders.end(), is_built_before);

  std::vector<std::span<const Item>> queues;
  for (const Command::Op op : item_ops) {
    const auto before = [&](const Item& item) { return item.op < op; };
    const auto up_to = [&](const Item& item) { return item.op <= op; };
    queues.emplace_back(std::partition_point(items.begin(), items.end(), before),
                        std::partition_point(items.begin(), items.end(), up_to));
  }
  std::vector<Item> result;
  const auto take_while = [&](std::span<const Item>& queue, auto wanted) {
    for (; !queue.empty() && wanted(queue.front()); queue = queue.subspan(1)) result.push_back(queue.front());
  };
  for (const Holder& holder : holders) {
    for (std::span<const Item>& queue : queues) {
      take_while(queue, [&](const Item& item) {
        return item.op == holder.item->op ? &item <= holder.item
                                          : item.op < holder.item->op && first_object(item.values) == nullptr;
      });
    }
  }
  for (std::span<const Item>& queue : queues) take_while(queue, [](const Item&) { return true; });
  return result;
}

}  // namespace bootstrap::detail
