#include "program/builder.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace bootstrap::detail {

void Builder::push_decoded(Value::Kind kind, Span span, std::string_view text) {
  push_lasting(kind, span, list_.text_store->copy(text));
}

void Builder::push_lasting(Value::Kind kind, Span span, std::string_view text) {
  push({kind, true, span, narrow(list_.decoded.size()), narrow(text.size())});
  list_.decoded.push_back(text);
}

void Builder::push_compound(Value::Kind kind, Span span, Mark start) {
  const Value compound{kind, false, span, narrow(list_.items.size()), narrow(values_.size() - start.values)};
  list_.items.insert(list_.items.end(), values_.begin() + start.values, values_.end());
  drop_since(start);
  push(compound);
}

[[gnu::noinline]] void Builder::sort_items(Mark start) {
  const std::vector<Command> items(items_.begin() + start.items, items_.end());
  const std::vector<Value> values(values_.begin() + start.values, values_.end());
  drop_since(start);
  using Op = Command::Op;
  for (const Op op : {Op::construct, Op::with, Op::call, Op::finally, Op::needs}) {
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (items[i].op != op) continue;
      items_.push_back(items[i]);
      items_.back().first_value = narrow(values_.size());
      const auto end = i + 1 < items.size() ? values.begin() + (items[i + 1].first_value - start.values) : values.end();
      values_.insert(values_.end(), values.begin() + (items[i].first_value - start.values), end);
    }
  }
}

[[gnu::flatten]] void Builder::add_object(const Object& object) {
  const auto runs_before = [](const Command& left, const Command& right) { return left.op < right.op; };
  if (!std::is_sorted(items_.begin() + object.start.items, items_.end(), runs_before)) sort_items(object.start);

  // The arguments of all `construct` items come first, and so belong to this one command.
  const std::uint32_t first_value = narrow(list_.values.size());
  Command& construct =
      list_.commands.emplace_back(Command::Op::construct, object.type.span, object.type.symbol, first_value);
  construct.is_nested = object.is_nested;
  construct.is_damaged = object.is_damaged;
  construct.is_on_demand = object.is_on_demand;
  construct.is_unordered = object.is_unordered;
  for (const Command& item : std::span(items_).subspan(object.start.items)) {
    if (item.op != Command::Op::construct)
      list_.commands.emplace_back(item).first_value += first_value - object.start.values;
  }
  add_values(object.start);
  if (object.name.symbol != no_symbol) add_command(Command::Op::bind, object.name);

  drop_since(object.start);
  if (object.is_nested) push({Value::Kind::object, false, object.type.span, list_.object_count});
  ++list_.object_count;
}

void Builder::add_statement(Command::Op op, Name name, Mark start) {
  add_command(op, name);
  add_values(start);
  drop_since(start);
}

[[gnu::noinline]] Symbol Builder::intern_copy(std::string_view name) {
  const std::string text = normalized(name);
  const Symbol known = list_.symbols.find(text);
  return known != no_symbol ? known : list_.symbols.intern(list_.text_store->copy(text));
}

void Builder::rewind(const Checkpoint& checkpoint) {
  list_.commands.resize(checkpoint.commands);
  list_.values.resize(checkpoint.values);
  list_.items.resize(checkpoint.items);
  list_.object_count = checkpoint.objects;
  drop_since({0, 0});
}

}  // namespace bootstrap::detail
