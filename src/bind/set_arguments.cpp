#include "bind/set_arguments.hpp"

#include <algorithm>
#include <utility>

#include "bind/resolver.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

namespace {

// By its label, or by its position where all overloads that have such a parameter agree.
std::optional<std::size_t> find_argument(const Call& call, std::string_view name, const Class* type,
                                         const Overloads& overloads) {
  const std::string wanted = folded(name);
  for (std::size_t i = 0; i < call.labels.size(); ++i) {
    if (folded(call.labels[i].name) == wanted) return i;
  }
  std::optional<std::size_t> found;
  for (const Action* action : type != nullptr ? overloads : Overloads()) {
    const std::vector<std::string>& names = action->routine->parameter_names;
    std::vector<std::size_t> positions;
    if (action->function->arity != call.operands.size() ||
        !assign_positions(call, names, action->function->arity, positions))
      continue;
    for (std::size_t i = 0; i < positions.size(); ++i) {
      if (positions[i] < names.size() && folded(names[positions[i]]) == wanted &&
          std::exchange(found, i).value_or(i) != i)
        return std::nullopt;
    }
  }
  return found;
}

}  // namespace

void move_settings_to_arguments(Definition& definition, const Item& arguments, const Class* type,
                                const Overloads& overloads, const NameTable& names) {
  for (Item& item : definition.items) {
    if (item.status != Item::Status::added || item.has_labels || item.name == no_symbol) continue;
    const MemberGroup* group = type != nullptr ? type->members().find(names.symbols[item.name]) : nullptr;
    if (group != nullptr && group->has_setters()) continue;
    const Call call{definition.values_of(arguments), definition.labels_of(arguments), {}};
    const std::optional<std::size_t> index = find_argument(call, names.symbols[item.name], type, overloads);
    if (!index) continue;
    const std::uint32_t value = arguments.first_value + narrow(*index);
    Item written{.op = arguments.op, .span = arguments.span, .first_value = value, .end_value = value + 1};
    definition.override_item(written, item.setting);
    std::swap(definition.values[value], definition.values[item.first_value]);
    item.op = Command::Op::needs;
    item.status = Item::Status::overridden;
  }
}

}  // namespace bootstrap::detail
