#include "expand/values.hpp"

#include <algorithm>

#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

void ValueExpander::add_overridden(const Value& value) {
  Definition& definition = *definition_;
  const std::size_t uses = definition.uses.size();
  const std::size_t unset_variables = definition.unset_variables.size();
  add(value);
  for (NameUse& use : std::span(definition.uses).subspan(uses)) use.is_overridden = true;
  definition.unset_variables.resize(unset_variables);
}

[[gnu::noinline]] Operand ValueExpander::expand(const Value& value) {
  switch (value.kind) {
    case Value::Kind::word:
    case Value::Kind::quoted:
    case Value::Kind::textless: {
      Operand operand = blank_for(value);
      return fill(operand, value);
    }
    case Value::Kind::object:
      return {.kind = Operand::Kind::definition,
              .is_nested = true,
              .slot = file_->objects[value.index],
              .place = list_->place_of(value.span)};
    case Value::Kind::reference:
      return reference(value);
    case Value::Kind::member:
      return member(value);
    case Value::Kind::list:
    case Value::Kind::map:
      return collection(value);
    case Value::Kind::env:
      return environment_value(value);
    case Value::Kind::text:
    case Value::Kind::eval:
      return computer_.compute(*file_, value, *definition_);
    case Value::Kind::setting:
      return setting_value(value);
    case Value::Kind::joined:
      return joined_value(value);
    case Value::Kind::named:  // only an argument has a name, which its item takes off
    case Value::Kind::invalid:
      break;
  }
  return invalid_at(list_->place_of(value.span));
}

[[gnu::noinline]] Operand ValueExpander::labelled(const Value& named, std::uint32_t index) {
  const std::span<const Value> parts = list_->items_of(named);
  std::vector<Item>& items = definition_->items;
  std::prev(std::partition_point(items.begin(), items.end(), [index](const Item& item) {
    return item.first_value <= index;
  }))->has_labels = true;
  definition_->labels.resize(definition_->values.size());
  definition_->labels[index] = {list_->symbols[parts[0].index], list_->place_of(parts[0].span)};
  return expand(parts[1]);
}

Operand ValueExpander::reference(const Value& value) {
  const Place place = list_->place_of(value.span);
  const Binding own = names_.own().bindings[file_->global(value.index)];
  if (own.kind == Binding::Kind::object) return {.kind = Operand::Kind::definition, .slot = own.index, .place = place};
  const std::optional<FoundName> found = own.kind == Binding::Kind::let ? FoundName{&names_.own(), own, nullptr}
                                                                        : names_.find(list_->symbols[value.index]);
  if (!found) {
    unknown_.report(*file_, value);
    return invalid_at(place);
  }
  definition_->uses.push_back({*found, place.span, false});
  const bool is_let = found->binding.kind == Binding::Kind::let;
  Operand operand =
      is_let ? found->names->lets[found->binding.index].value : Operand{.kind = Operand::Kind::definition};
  operand.place = place;
  if (operand.is_constant || operand.kind == Operand::Kind::invalid) return operand;
  if (found->load != nullptr)
    return {.kind = Operand::Kind::outer,
            .depth = operand.depth,
            .slot = narrow(definition_->uses.size() - 1),
            .place = place,
            .origin = operand.origin};
  // Straight to the first of a chain of lets, which may be as long as the file.
  const std::uint32_t let = operand.kind == Operand::Kind::let ? operand.slot : own.index;
  return {.kind = Operand::Kind::let, .depth = operand.depth, .slot = let, .place = place, .origin = operand.origin};
}

std::span<Operand> ValueExpander::make_items(std::size_t count) {
  return (definition_->role == Node::Role::let ? arena_ : scratch_).make_array<Operand>(count);
}

Operand ValueExpander::member(const Value& value) {
  const std::span<const Value> path = list_->items_of(value);
  const std::span<Operand> items = make_items(path.size());
  items[0] = reference(path[0]);
  for (std::size_t i = 1; i < path.size(); ++i) {
    items[i] = {.kind = Operand::Kind::word,
                .slot = file_->global(path[i].index),
                .text = list_->symbols[path[i].index],
                .place = list_->place_of(path[i].span)};
  }
  return {.kind = Operand::Kind::member, .items = items, .place = list_->place_of(value.span)};
}

Operand ValueExpander::collection(const Value& value) {
  const std::span<const Value> written = list_->items_of(value);
  const std::span<Operand> items = make_items(written.size());
  Operand operand = invalid_at(list_->place_of(value.span));
  operand.is_constant = true;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (written[i].kind <= Value::Kind::quoted) {
      fill(items[i] = blank_for(written[i]), written[i]);
    } else {
      items[i] = expand(written[i]);
    }
    operand.is_constant &= items[i].is_constant;
    operand.depth = std::max(operand.depth, items[i].depth);
  }
  if (operand.depth >= limits::nesting) {
    if (operand.depth == limits::nesting) {
      report_.error(Code::limit, operand.place, too_deep_message());
    }
    // It keeps its depth, so that the lists around it are not reported too.
    operand = invalid_at(operand.place);
    operand.depth = limits::nesting + 1;
    return operand;
  }
  ++operand.depth;
  operand.kind = value.kind == Value::Kind::list ? Operand::Kind::list : Operand::Kind::map;
  operand.items = items;
  return operand;
}

Operand ValueExpander::environment_value(const Value& value) {
  const std::span<const Value> parts = list_->items_of(value);
  const Place place = list_->place_of(value.span);
  if (parts[0].kind == Value::Kind::invalid) return invalid_at(place);
  const std::string_view variable = list_->text_of(parts[0]);
  if (const std::optional<Operand> found = from_environment(variable, variable, place)) {
    // The default is not used, but a file should not pass on one machine and fail on the next for a wrong name in it.
    if (parts.size() > 1) check_names_in(parts[1]);
    return *found;
  }
  if (parts.size() > 1) return expand(parts[1]);
  Fault fault(Code::unset_variable, place, fmt::format("the environment variable {} is not set", quote(variable)));
  if (variable.starts_with('$')) {
    fault.note("write its name without '$'");
  } else {
    fault.note(fmt::format("set it, or give a default: env {} or VALUE", variable));
  }
  return unset(std::move(fault), variable);
}

Operand ValueExpander::unset(Fault fault, std::string_view variable) {
  Operand operand = invalid_at(fault.place);
  operand.origin = arena_.make(Origin{Origin::Kind::environment, arena_.copy(variable), fault.place});
  definition_->unset_variables.push_back(std::move(fault));
  return operand;
}

Operand ValueExpander::word_from(std::string_view text, const Origin& origin) {
  return {.kind = Operand::Kind::word,
          .is_secret = origin.kind == Origin::Kind::environment,
          .is_constant = true,
          .text = arena_.copy(text),
          .place = origin.place,
          .origin = arena_.make(origin)};
}

std::optional<Operand> ValueExpander::from_environment(std::string_view variable, std::string_view shown_as,
                                                       Place place) {
  const std::optional<std::string> text = environment_variable(variable);
  if (!text) return std::nullopt;
  const Operand word = word_from(*text, {Origin::Kind::environment, arena_.copy(shown_as), place});
  definition_->secrets.push_back({definition_->node, word.origin->name, word.text});
  return word;
}

Operand ValueExpander::from_setting(const Setting& setting, Place place) {
  return word_from(setting.value, {Origin::Kind::setting, arena_.copy(origin_of(setting)), place});
}

void ValueExpander::check_names_in(const Value& value) {
  if (value.kind == Value::Kind::reference) {
    if (!names_.find(list_->symbols[value.index])) unknown_.report(*file_, value);
  } else if (value.kind == Value::Kind::member) {
    check_names_in(list_->items_of(value).front());
  } else if (value.has_items()) {
    for (const Value& item : list_->items_of(value)) check_names_in(item);
  }
}

Operand ValueExpander::setting_value(const Value& value) {
  const std::span<const Value> parts = list_->items_of(value);
  Operand key = expand(parts[0]);
  if (key.kind == Operand::Kind::invalid) return key;
  const Place place = list_->place_of(value.span);
  const std::string name = normalized(key.text);
  if (const Setting* setting = overrides_.take_setting(name)) return from_setting(*setting, place);
  const std::string variable = list_->dialect->variable_for(name);
  const std::string_view shown_as = key.is_secret ? "..." : std::string_view(variable);
  if (const std::optional<Operand> found = from_environment(variable, shown_as, place)) return *found;
  if (parts.size() > 1) return expand(parts[1]);
  return unset(
      list_->dialect->unset_setting(key.is_secret ? std::nullopt : std::optional<std::string_view>(name), place),
      shown_as);
}

Operand ValueExpander::joined_value(const Value& value) {
  Operand result{.kind = Operand::Kind::quoted, .is_constant = true, .place = list_->place_of(value.span)};
  std::string text;
  for (const Value& part : list_->items_of(value)) {
    const Operand piece = expand(part);
    if (piece.kind == Operand::Kind::invalid) result.kind = piece.kind;
    if (piece.origin != nullptr && !result.is_secret) result.origin = piece.origin;
    result.is_secret |= piece.is_secret;
    if (text.size() <= limits::computed_bytes) text += piece.text;
  }
  // Each use of a long value is a copy of it.
  if (computer_.keep_text(text.size(), result.place)) {
    result.text = arena_.copy(text);
  } else {
    result.kind = Operand::Kind::invalid;
  }
  return result;
}

}  // namespace bootstrap::detail
