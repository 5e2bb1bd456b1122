#include "expand/properties.hpp"

#include <algorithm>
#include <utility>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

namespace {

// Empty for a name that holds a dot itself, which no `set` can name.
std::string folded_path(const Definition& object, const Item& with, const NameTable& names) {
  std::string path(names.symbols[with.name]);
  if (contains(path, ".")) return {};
  for (const Operand& name : with.has_labels ? object.labels[with.first_value].path : std::span<const Operand>())
    path.append(".").append(name.text);
  return folded(path);
}

}  // namespace

void apply_settings(Definition& object, std::span<const PropertySetting> settings, ValueExpander& values,
                    NameTable& names, Arena& arena) {
  const auto add = [&](const PropertySetting& setting, Span span, Symbol name, Item::Status status) -> Item& {
    Item& item =
        object.add_given(Command::Op::with, span, name, values.from_setting(*setting.setting, object.place_of(span)));
    item.status = status;
    item.setting = setting.setting;
    return item;
  };
  const auto add_path = [&](Item& item, std::span<const Operand> path) {
    item.has_labels = true;
    object.labels.resize(object.values.size());
    object.labels.back().path = path;
  };
  std::vector<Item> written = std::exchange(object.items, {});
  std::vector<Item> overridden;
  std::vector<bool> is_applied(settings.size());
  auto next = written.begin();
  for (; next != written.end() && next->op <= Command::Op::with; ++next) {
    const std::string path = next->op == Command::Op::with ? folded_path(object, *next, names) : "";
    const auto setting = std::find_if(settings.begin(), settings.end(), [&](const PropertySetting& one) {
      return !path.empty() && one.folded_property == path;
    });
    if (setting == settings.end()) {
      object.items.push_back(*next);
      continue;
    }
    object.override_item(overridden.emplace_back(*next), setting->setting);
    const auto index = static_cast<std::size_t>(setting - settings.begin());
    if (is_applied[index]) continue;
    is_applied[index] = true;
    Item& item = add(*setting, next->span, next->name, Item::Status::overriding);
    if (next->has_labels) add_path(item, std::span(object.labels[next->first_value].path));
  }
  for (std::size_t index = 0; index < settings.size(); ++index) {
    if (is_applied[index]) continue;
    const std::vector<std::string_view> parts = split(arena.copy(settings[index].property), '.');
    Item& item =
        add(settings[index], object.name_span, parts.empty() ? no_symbol : names.intern(parts[0]), Item::Status::added);
    if (parts.size() < 2) continue;
    const std::span<Operand> path = arena.make_array<Operand>(parts.size() - 1);
    for (std::size_t i = 0; i < path.size(); ++i)
      path[i] = {.kind = Operand::Kind::word,
                 .slot = names.intern(parts[i + 1]),
                 .text = parts[i + 1],
                 .place = object.place_of(object.name_span)};
    add_path(item, path);
  }
  object.items.insert(object.items.end(), next, written.end());
  object.items.insert(object.items.begin() + 1, overridden.begin(), overridden.end());
}

void yield_to_settings(Definition& extension, std::span<const Operand> members,
                       std::span<const PropertySetting> settings, const NameTable& names) {
  std::string prefix;
  for (const Operand& member : members) prefix += folded(member.text) + ".";
  for (Item& item : extension.items) {
    const std::string path = item.op == Command::Op::with ? folded_path(extension, item, names) : "";
    for (const PropertySetting& setting : settings) {
      if (!path.empty() && setting.folded_property == prefix + path) extension.override_item(item, setting.setting);
    }
  }
}

}  // namespace bootstrap::detail
