#include "program/builder.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace bootstrap::detail {

void Builder::drop_since(Mark mark) {
  items_.erase(items_.begin() + mark.items, items_.end());
  values_.erase(values_.begin() + mark.values, values_.end());
}

void Builder::push_decoded(Value::Kind kind, Span span, std::string_view text) {
  push({kind, true, span, narrow(list_.decoded.size()), narrow(text.size())});
  list_.decoded.push_back(list_.text_store->copy(text));
}

void Builder::push_compound(Value::Kind kind, Span span, Mark start) {
  const Value compound{kind, false, span, narrow(list_.items.size()), narrow(values_.size() - start.values)};
  list_.items.insert(list_.items.end(), values_.begin() + start.values, values_.end());
  drop_since(start);
  push(compound);
}

void Builder::add_object(const Object& object) {
  const auto first = items_.begin() + object.start.items;
  const auto runs_before = [](const Item& left, const Item& right) { return left.op < right.op; };
  if (!std::is_sorted(first, items_.end(), runs_before)) std::stable_sort(first, items_.end(), runs_before);

  add_command(Command::Op::construct, object.type);
  list_.commands.back().is_nested = object.is_nested;
  list_.commands.back().is_damaged = object.is_damaged;
  for (auto item = first; item != items_.end(); ++item) {
    if (item->op != Command::Op::construct) add_command(item->op, item->name);
    add_values(item->first_value, item->end_value);
  }
  if (object.name.symbol != no_symbol) add_command(Command::Op::bind, object.name);

  drop_since(object.start);
  if (object.is_nested) push({Value::Kind::object, false, object.type.span, list_.object_count});
  ++list_.object_count;
}

void Builder::add_statement(Command::Op op, Name name, Mark start) {
  add_command(op, name);
  add_values(start.values, narrow(values_.size()));
  drop_since(start);
}

Symbol Builder::intern_copy(std::string_view name) {
  const std::string text = normalized(name);
  const Symbol known = list_.symbols.find(text);
  return known != no_symbol ? known : list_.symbols.intern(list_.text_store->copy(text));
}

Builder::Checkpoint Builder::checkpoint() const {
  return {list_.commands.size(), list_.values.size(), list_.items.size(), list_.object_count};
}

void Builder::rewind(const Checkpoint& checkpoint) {
  list_.commands.resize(checkpoint.commands);
  list_.values.resize(checkpoint.values);
  list_.items.resize(checkpoint.items);
  list_.object_count = checkpoint.objects;
  drop_since({0, 0});
}

}  // namespace bootstrap::detail
