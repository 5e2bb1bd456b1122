#include "expand/values.hpp"

#include <algorithm>
#include <tuple>

#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

// Where something is named `text`, `reference text "a"` among arguments or in a list is that and a string.
bool ValueExpander::is_pair(const Value& value) const {
  return value.kind == Value::Kind::member && value.size == 1 && names_.find("text");
}

std::pair<Operand, Operand> ValueExpander::pair(const Value& value) {
  const Value& string = list_->items_of(list_->items_of(value)[0])[0];
  return {use(names_.find("text").value(), list_->place_of(value.span)), expand(string)};
}

[[gnu::noinline]] void ValueExpander::expand_items_with_pairs(std::span<const Command> commands) {
  std::vector<Operand>& operands = definition_->values;
  operands.clear();
  definition_->items.clear();
  for (const Command& command : commands) {
    Item& item = definition_->items.emplace_back(Item{.op = command.op,
                                                      .span = command.span,
                                                      .is_optional = command.is_optional,
                                                      .name = file_->global(command.name),
                                                      .first_value = narrow(operands.size())});
    const bool has_arguments = command.op == Command::Op::call || command.op == Command::Op::finally;
    for (const Value& value : list_->values_of(command)) {
      const std::uint32_t index = definition_->current_value = narrow(operands.size());
      const Value& argument = value.kind == Value::Kind::named ? list_->items_of(value).back() : value;
      operands.emplace_back();
      if (!has_arguments || !is_pair(argument)) {
        operands[index] = of_item(value, index);
        continue;
      }
      if (&argument != &value) add_label(value, index);
      operands.emplace_back();
      std::tie(operands[index], operands[index + 1]) = pair(argument);
    }
    item.end_value = narrow(operands.size());
    if (item.has_labels) definition_->labels.resize(operands.size());
  }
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
      if (file_->objects[value.index] == no_node) break;
      return {.kind = Operand::Kind::definition,
              .is_nested = true,
              .slot = file_->objects[value.index],
              .place = list_->place_of(value.span)};
    case Value::Kind::reference:
      return reference(value);
    case Value::Kind::member:
      return member(value);
    case Value::Kind::all:
      return all_of_class(value);
    case Value::Kind::list:
    case Value::Kind::map:
      return collection(value);
    case Value::Kind::env:
      return environment_value(value);
    case Value::Kind::text:
    case Value::Kind::eval:
      return computer_.compute(*file_, value, *definition_);
    case Value::Kind::setting:
    case Value::Kind::preset:
      return setting_value(value);
    case Value::Kind::joined:
      return joined_value(value);
    case Value::Kind::typed:
      return typed_value(value);
    case Value::Kind::distinct: {
      Operand operand = expand(list_->items_of(value)[0]);
      operand.is_distinct = true;
      return operand;
    }
    case Value::Kind::path:  // the item takes these two off
    case Value::Kind::named:
    case Value::Kind::invalid:
      break;
  }
  return invalid_at(list_->place_of(value.span));
}

[[gnu::noinline]] Operand ValueExpander::of_item(const Value& value, std::uint32_t index) {
  definition_->current_value = index;
  const bool has_name = value.kind == Value::Kind::named || value.kind == Value::Kind::path;
  if (has_name) add_label(value, index);
  const Value& argument = has_name ? list_->items_of(value).back() : value;
  if (argument.kind == Value::Kind::typed && definition_->items.front().has_value(index))
    label_at(index).type = list_->text_of(list_->items_of(argument)[0]);
  return expand(argument);
}

Label& ValueExpander::label_at(std::uint32_t index) {
  std::vector<Item>& items = definition_->items;
  std::prev(std::partition_point(items.begin(), items.end(), [index](const Item& item) {
    return item.first_value <= index;
  }))->has_labels = true;
  definition_->labels.resize(definition_->values.size());
  return definition_->labels[index];
}

void ValueExpander::add_label(const Value& value, std::uint32_t index) {
  const std::span<const Value> names = list_->items_of(value).first(value.size - 1);
  Label& label = label_at(index);
  label = {list_->symbols[names[0].index], list_->place_of(names[0].span)};
  if (value.kind != Value::Kind::path) return;
  const std::span<Operand> path = lists_->make_array<Operand>(names.size());
  for (std::size_t i = 0; i < path.size(); ++i) path[i] = member_name(names[i]);
  label.path = path;
}

Operand ValueExpander::reference(const Value& value) {
  const Place place = list_->place_of(value.span);
  const Binding own = names_.find_own(file_->global(value.index));
  if (own.kind != Binding::Kind::none) return use({&table_, own, nullptr}, place);
  if (const std::optional<FoundName> found = names_.find(list_->symbols[value.index])) return use(*found, place);
  unknown_.report(*file_, value);
  return invalid_at(place);
}

Operand ValueExpander::computed_reference(const Value& name) {
  const Operand text = expand(name);
  if (text.kind == Operand::Kind::invalid) return text;
  const std::optional<FoundName> found =
      is_ascii(text.text) ? names_.find(text.text) : names_.find(normalized(text.text));
  if (found) return use(*found, text.place);
  unknown_.report_computed(text);
  return invalid_at(text.place);
}

// An object may have this very word as its name.
Operand ValueExpander::all_of_class(const Value& value) {
  const Place place = list_->place_of(value.span);
  const std::string_view name = list_->symbols[list_->items_of(value)[0].index];
  if (const std::optional<FoundName> found = names_.find(fmt::format("all<{}>", name))) return use(*found, place);
  return {.kind = Operand::Kind::all, .depth = 1, .text = name, .place = place};
}

Operand ValueExpander::use(const FoundName& found, Place place) {
  const Binding binding = found.binding;
  if (binding.kind == Binding::Kind::object && found.load == nullptr)
    return {.kind = Operand::Kind::definition, .slot = binding.index, .place = place};
  if (const std::optional<FoundName> source = names_.source_of(found)) definition_->add_use(*source, place.span);
  const Operand* const value = names_.value_of(found);
  Operand operand = value != nullptr ? *value : Operand{.kind = Operand::Kind::definition};
  operand.place = place;
  if (operand.is_constant || operand.kind == Operand::Kind::invalid || binding.kind == Binding::Kind::value)
    return operand;
  if (found.load != nullptr) {
    table_.outer_names.push_back(found);
    return {.kind = Operand::Kind::outer,
            .depth = operand.depth,
            .slot = narrow(table_.outer_names.size() - 1),
            .place = place,
            .origin = operand.origin};
  }
  // Straight to the first of a chain of lets, which may be as long as the file.
  const std::uint32_t let = operand.kind == Operand::Kind::let ? operand.slot : binding.index;
  return {.kind = Operand::Kind::let, .depth = operand.depth, .slot = let, .place = place, .origin = operand.origin};
}

Operand ValueExpander::member_name(const Value& name) const {
  return {.kind = Operand::Kind::word,
          .slot = file_->global(name.index),
          .text = list_->symbols[name.index],
          .place = list_->place_of(name.span)};
}

Operand ValueExpander::member(const Value& value) {
  const std::span<const Value> path = list_->items_of(value);
  const Operand first = path[0].kind == Value::Kind::text ? computed_reference(path[0]) : reference(path[0]);
  if (path.size() == 1) return first;
  const std::span<Operand> items = lists_->make_array<Operand>(path.size());
  items[0] = first;
  for (std::size_t i = 1; i < path.size(); ++i) items[i] = member_name(path[i]);
  return {.kind = Operand::Kind::member, .items = items, .place = list_->place_of(value.span)};
}

Operand ValueExpander::collection(const Value& value) {
  const std::span<const Value> written = list_->items_of(value);
  const bool may_have_pairs = list_->has_computed_references && value.kind == Value::Kind::list;
  std::size_t count = written.size();
  for (const Value& item : may_have_pairs ? written : written.first(0)) count += is_pair(item) ? 1U : 0U;
  const std::span<Operand> items = lists_->make_array<Operand>(count);
  Operand operand = invalid_at(list_->place_of(value.span));
  operand.is_constant = true;
  Operand* next = items.data();
  for (const Value& item : written) {
    if (item.kind <= Value::Kind::quoted) {
      fill(*next++ = blank_for(item), item);
    } else if (may_have_pairs && is_pair(item)) {
      std::tie(next[0], next[1]) = pair(item);
      next += 2;
    } else {
      *next++ = expand(item);
    }
  }
  for (const Operand& item : items) {
    operand.is_constant &= item.is_constant;
    operand.depth = std::max(operand.depth, item.depth);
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
  report_.annotate(fault);
  definition_->unset_variables.push_back({std::move(fault), definition_->current_value});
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
  definition_->add_secret(word.origin->name, word.text);
  return word;
}

Operand ValueExpander::from_setting(const Setting& setting, Place place) {
  const Origin::Kind kind = setting.is_secret ? Origin::Kind::environment : Origin::Kind::setting;
  return word_from(setting.value, {kind, arena_.copy(origin_of(setting)), place});
}

void ValueExpander::check_names_in(const Value& value) {
  if (value.kind == Value::Kind::reference) {
    if (!names_.find(list_->symbols[value.index])) unknown_.report(*file_, value);
  } else if (value.kind == Value::Kind::member) {
    check_names_in(list_->items_of(value).front());
  } else if (value.has_items() && value.kind != Value::Kind::all) {
    for (const Value& item : list_->items_of(value)) check_names_in(item);
  }
}

Operand ValueExpander::setting_value(const Value& value) {
  const std::span<const Value> parts = list_->items_of(value);
  Operand key = expand(parts[0]);
  if (key.kind == Operand::Kind::invalid) return key;
  const Place place = list_->place_of(value.span);
  const std::string name = normalized(key.text);
  if (const Setting* setting = overrides_.take_setting(name)) {
    const Operand word = from_setting(*setting, place);
    if (word.is_secret) definition_->add_secret(word.origin->name, word.text);
    return word;
  }
  const std::vector<std::string> variables = list_->dialect->variables_for(name);
  const auto shown = [&key](std::string_view variable) { return key.is_secret ? "..." : variable; };
  for (const std::string& variable :
       std::span(variables).first(value.kind == Value::Kind::setting ? variables.size() : 0)) {
    if (const std::optional<Operand> found = from_environment(variable, shown(variable), place)) return *found;
  }
  if (parts.size() == 1) {
    return unset(
        list_->dialect->unset_setting(key.is_secret ? std::nullopt : std::optional<std::string_view>(name), place),
        shown(variables.back()));
  }
  Operand fallback = expand(parts[1]);
  if (parts.size() > 2 && fallback.origin == nullptr && !key.is_secret)
    fallback.origin = arena_.make(Origin{Origin::Kind::setting, list_->text_of(parts[2]), place});
  return fallback;
}

Operand ValueExpander::typed_value(const Value& value) {
  const std::span<const Value> parts = list_->items_of(value);
  Operand operand = expand(parts[1]);
  if (!operand.is_literal() || operand.is_typed || operand.is_textless) return operand;
  const Declared type = declared_as(list_->text_of(parts[0]));
  if (is_word(type)) operand.kind = Operand::Kind::word;
  if (is_word(type) && type != Declared::other) operand.text = trim(operand.text);
  operand.is_textless = parts[0].kind == Value::Kind::textless;
  operand.is_typed = true;
  operand.slot = static_cast<std::uint32_t>(type);
  return operand;
}

Operand ValueExpander::joined_value(const Value& value) {
  Operand result{.kind = Operand::Kind::quoted, .is_constant = true, .place = list_->place_of(value.span)};
  std::string text;
  for (const Value& part : list_->items_of(value)) {
    const Operand piece = expand(part);
    if (piece.is_textless && value.size == 1) return piece;
    if (piece.is_textless) continue;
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
