#include "expand/definition.hpp"

#include <algorithm>

namespace bootstrap::detail {

Item& Definition::add_item(Command::Op op, Span span, Symbol item_name, const Operand& value) {
  const std::uint32_t index = narrow(values.size());
  values.push_back(value);
  return items.emplace_back(
      Item{.op = op, .span = span, .name = item_name, .first_value = index, .end_value = index + 1});
}

Item& Definition::add_given(Command::Op op, Span span, Symbol item_name, const Operand& value) {
  if (value.is_secret) secrets.push_back({variable_of(value.origin), value.text, narrow(values.size())});
  return add_item(op, span, item_name, value);
}

Item& Definition::add_item(const Definition& from, const Item& item) {
  const std::uint32_t shift = narrow(values.size()) - item.first_value;
  if (item.has_labels) {
    labels.resize(values.size());
    labels.insert(labels.end(), from.labels_of(item).begin(), from.labels_of(item).end());
  }
  values.insert(values.end(), from.values.begin() + item.first_value, from.values.begin() + item.end_value);
  const auto copy = [&](const auto& sources, auto& copies) {
    const auto is_before = [&](const auto& one) { return one.value < item.first_value; };
    auto next = std::partition_point(sources.begin(), sources.end(), is_before);
    for (; next != sources.end() && item.has_value(next->value); ++next) copies.emplace_back(*next).value += shift;
  };
  copy(from.uses, uses);
  copy(from.secrets, secrets);
  copy(from.unset_variables, unset_variables);
  Item& added = items.emplace_back(item);
  added.first_value += shift;
  added.end_value += shift;
  return added;
}

void Definition::override_item(Item& item, const Setting* setting) {
  item.status = Item::Status::overridden;
  item.setting = setting;
  for (NameUse& use : uses) use.is_overridden |= item.has_value(use.value);
  std::erase_if(unset_variables, [&](const UnsetVariable& unset) { return item.has_value(unset.value); });
}

}  // namespace bootstrap::detail
