#pragma once

#include <vector>

#include "formats/spring/model.hpp"

namespace bootstrap::detail::spring {

// Resolves aliases and parents, and returns the definitions to build, each after those that it needs.
std::vector<std::uint32_t> wire(Model& model);

// The name that an alias stands for, or the name itself.
inline Symbol true_name(Symbol name, Model& model) {
  const Symbol target = model.meaning_of(name).alias_of;
  return target != no_symbol ? target : name;
}

// Calls `visit` for a value and for all that it holds, the items that its beans inherit included.
template <class Visit>
void walk(const Node& node, Model& model, const Visit& visit, std::size_t depth = 0) {
  if (!model.may_expand(1, depth, node.span)) return;
  visit(node);
  for (const Node& item : node.items) walk(item, model, visit, depth + 1);
  if (node.kind != Node::Kind::bean) return;
  for (const Item& item : node.bean->arguments) {
    if (item.index != none) walk(item.value, model, visit, depth + 1);
  }
  for (const Item& item : node.bean->arguments) {
    if (item.index == none) walk(item.value, model, visit, depth + 1);
  }
  for (const Item& item : node.bean->properties) walk(item.value, model, visit, depth + 1);
}

}  // namespace bootstrap::detail::spring
