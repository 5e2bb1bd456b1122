// The order in which the objects can be built.

#include <algorithm>

#include "formats/blueprint/passes.hpp"
#include "formats/order.hpp"

namespace bootstrap::detail::blueprint {
namespace {

class Sorter {
 public:
  Sorter(Tree& tree, std::vector<Use> uses, CommandList& list) : tree_(tree), list_(list), uses_(std::move(uses)) {}

  std::vector<std::uint32_t> sorted() {
    const auto looks_back = [this](const Use& use) {
      return !is_extension(use.user) && closes_before(use.used, use.user);
    };
    if (!std::all_of(uses_.begin(), uses_.end(), looks_back)) return nest_where_possible(sorted_definitions());
    std::vector<std::uint32_t> order;
    for (std::uint32_t object = 0; object < tree_.objects.size(); ++object) {
      if (!tree_.objects[object].is_nested) order.push_back(object);
    }
    return order;
  }

 private:
  [[nodiscard]] bool is_extension(std::uint32_t object) const {
    return tree_.objects[object].role == Object::Role::extension;
  }

  // Of two objects in one definition.
  [[nodiscard]] bool closes_before(std::uint32_t left, std::uint32_t right) const {
    return is_extension(right) || tree_.closes_before(left, right);
  }

  // Every object with an id, as if it stood on its own. One without belongs to the definition around it.
  std::vector<std::uint32_t> number_definitions() {
    std::vector<std::uint32_t> definitions;
    for (std::uint32_t index = 0; index < tree_.objects.size(); ++index) {
      const Object& object = tree_.objects[index];
      if (object.id.symbol != no_symbol || !object.is_nested) definitions.push_back(index);
    }
    // An extension follows the top-level object that it is written in.
    std::stable_sort(definitions.begin(), definitions.end(), [this](std::uint32_t left, std::uint32_t right) {
      return tree_.objects[left].top < tree_.objects[right].top;
    });
    definition_of_.assign(tree_.objects.size(), no_index);
    for (std::uint32_t number = 0; number < definitions.size(); ++number) definition_of_[definitions[number]] = number;
    for (std::uint32_t index = 0; index < tree_.objects.size(); ++index) {
      if (definition_of_[index] == no_index) definition_of_[index] = definition_of_[tree_.objects[index].parent];
    }
    return definitions;
  }

  std::vector<std::uint32_t> sorted_definitions() {
    const std::vector<std::uint32_t> definitions = number_definitions();
    std::vector<Use> needs = uses_;
    for (const std::uint32_t index : definitions) {
      const Object& object = tree_.objects[index];
      if (object.is_nested) needs.push_back({object.parent, index, object.id.span});
    }
    std::stable_sort(needs.begin(), needs.end(), [this](const Use& left, const Use& right) {
      return std::pair(definition_of_[left.user], left.span.begin) <
             std::pair(definition_of_[right.user], right.span.begin);
    });

    DefinitionOrder order(list_);
    auto need = needs.begin();
    for (const std::uint32_t definition : definitions) {
      order.add(tree_.objects[definition].id.symbol);
      for (; need != needs.end() && definitions[definition_of_[need->user]] == definition; ++need) {
        order.needs(definition_of_[need->used], tree_.objects[need->used].id.symbol, need->span);
      }
    }
    std::vector<std::uint32_t> sorted = order.sorted();
    for (std::uint32_t& number : sorted) number = definitions[number];
    return sorted;
  }

  // Puts each nested object back in its place, unless something needs it sooner. Going from last to first, the turn of
  // its parent and of all that use it is settled by then.
  std::vector<std::uint32_t> nest_where_possible(std::vector<std::uint32_t> sorted) {
    const auto by_used = [](const Use& left, const Use& right) { return left.used < right.used; };
    std::sort(uses_.begin(), uses_.end(), by_used);
    std::vector<std::uint32_t> turn(sorted.size());  // by definition
    for (std::uint32_t at = 0; at < sorted.size(); ++at) turn[definition_of_[sorted[at]]] = at;

    for (std::size_t at = sorted.size(); at-- > 0;) {
      Object& object = tree_.objects[sorted[at]];
      if (!object.is_nested) continue;
      const std::uint32_t parents_turn = turn[definition_of_[object.parent]];
      const auto can_wait = [&](const Use& use) {
        const std::uint32_t users_turn = turn[definition_of_[use.user]];
        return users_turn == parents_turn ? closes_before(use.used, use.user) : users_turn > parents_turn;
      };
      const auto [first, last] = std::equal_range(uses_.begin(), uses_.end(), Use{0, sorted[at], {}}, by_used);
      object.is_nested = parents_turn > at && std::all_of(first, last, can_wait);
      if (object.is_nested) turn[definition_of_[sorted[at]]] = parents_turn;
    }
    std::erase_if(sorted, [this](std::uint32_t object) { return tree_.objects[object].is_nested; });
    return sorted;
  }

  Tree& tree_;
  CommandList& list_;
  std::vector<Use> uses_;
  std::vector<std::uint32_t> definition_of_;  // by object: a number as DefinitionOrder counts
};

}  // namespace

std::vector<std::uint32_t> sort_objects(Tree& tree, std::vector<Use> uses, CommandList& list) {
  std::vector<std::uint32_t> order = Sorter(tree, std::move(uses), list).sorted();
  // No use leads to a later section, or to another scope. The scope of an inner template has the higher number.
  std::stable_sort(order.begin(), order.end(), [&tree](std::uint32_t left, std::uint32_t right) {
    const Object& first = tree.objects[left];
    const Object& second = tree.objects[right];
    return first.section != second.section ? first.section < second.section : first.scope > second.scope;
  });
  return order;
}

}  // namespace bootstrap::detail::blueprint
