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
    if (starts_definition(command.op) && !command.is_nested) statements_.push_back(&command);
  }
}

Outline::Object Outline::object(const Command& construct) const {
  std::vector<Item> items;
  for (const Value& argument : list_.values_of(construct)) items.push_back({construct.op, &construct, {&argument, 1}});
  const Command* const end = list_.commands.data() + list_.commands.size();
  const Command* next = &construct + 1;
  for (; next != end && next->op >= Command::Op::with && next->op <= Command::Op::finally; ++next) {
    items.push_back({next->op, next, list_.values_of(*next)});
  }
  return {&construct, next != end && next->op == Command::Op::bind ? next : nullptr, in_written_order(items)};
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
