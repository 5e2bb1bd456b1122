#include <algorithm>

#include "check/checker.hpp"
#include "erasure/arguments.hpp"
#include "erasure/frame.hpp"
#include "reflect/spelling.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

Operand invalid_at(Place place) {
  Operand operand;
  operand.place = place;
  return operand;
}

Operand object_at(std::uint32_t slot, Place place) {
  Operand operand = invalid_at(place);
  operand.kind = Operand::Kind::object;
  operand.slot = slot;
  return operand;
}

Operand word_from(std::string_view text, const Origin& origin, Store& store) {
  Operand operand = invalid_at(origin.place);
  operand.kind = Operand::Kind::word;
  operand.is_constant = true;
  operand.is_secret = origin.kind == Origin::Kind::environment;
  operand.text = store.arena.copy(text);
  operand.origin = store.arena.make(origin);
  return operand;
}

}  // namespace

Operand Checker::evaluate_compound(const Value& value) {
  switch (value.kind) {
    case Value::Kind::object:
      return nested_object(value);
    case Value::Kind::textless: {
      Operand word = evaluate({Value::Kind::word, value.is_decoded, value.span, value.index, value.size});
      word.is_textless = true;
      return word;
    }
    case Value::Kind::setting:
      return placeholder_value(value);
    case Value::Kind::joined:
      return joined_value(value);
    case Value::Kind::list:
    case Value::Kind::map:
      return collection(value);
    case Value::Kind::env:
      return environment_value(value);
    case Value::Kind::text:
    case Value::Kind::eval:
      return computed_value(value);
    case Value::Kind::member: {
      const std::span<const Value> path = unit_->list->items_of(value);
      Operand operand = reference(path.front());
      for (const Value& name : path.subspan(1)) operand = read_member(operand, name, &name == &path.back());
      operand.place = place_of(value.span);
      return operand;
    }
    default:
      return invalid_at(place_of(value.span));
  }
}

Call Checker::evaluate_arguments(const Command& command) {
  const CommandList& list = *unit_->list;
  operands_.clear();
  labels_.clear();
  for (const Value& value : list.values_of(command)) {
    if (value.kind != Value::Kind::named) {
      operands_.push_back(evaluate(value));
      continue;
    }
    const std::span<const Value> parts = list.items_of(value);
    labels_.resize(operands_.size());
    labels_.push_back({list.symbols[parts[0].index], place_of(parts[0].span)});
    operands_.push_back(evaluate(parts[1]));
  }
  if (!labels_.empty()) labels_.resize(operands_.size());
  return {operands_, labels_, place_of(command.span), list.symbols[command.name]};
}

Operand Checker::nested_object(const Value& value) {
  Operand operand = object_at(unit_->slots[value.index], place_of(value.span));
  operand.is_nested = !in_let_;
  ObjectInfo& object = schedule_.objects[operand.slot];
  if (in_let_) {
    object.is_private = false;
    object.is_listed = true;
  }
  if (pruner_) pruner_->contains(object.definition, operand.place);
  return operand;
}

Operand Checker::collection(const Value& value) {
  const std::span<const Value> written = unit_->list->items_of(value);
  const std::span<Operand> items =
      (keeps_lists_ ? schedule_.store.arena : scratch_).make_array<Operand>(written.size());
  Operand operand = invalid_at(place_of(value.span));
  operand.is_constant = true;
  for (std::size_t i = 0; i < items.size(); ++i) {
    items[i] = evaluate(written[i]);
    operand.is_constant &= items[i].is_constant;
    operand.depth = std::max(operand.depth, items[i].depth);
  }
  if (operand.depth >= limits::nesting) {
    if (operand.depth == limits::nesting) {
      report_.error(Code::limit, operand.place,
                    fmt::format("nesting goes past the limit of {} levels", limits::nesting));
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

Operand Checker::environment_value(const Value& value) {
  const std::span<const Value> parts = unit_->list->items_of(value);
  const Place place = place_of(value.span);
  if (parts[0].kind == Value::Kind::invalid) return invalid_at(place);
  const std::string_view variable = unit_->list->text_of(parts[0]);
  if (const std::optional<Operand> found = from_environment(variable, variable, place)) {
    // The default is not used, but a file should not pass on one machine and fail on the next for a wrong name in it.
    if (parts.size() > 1) check_names_in(parts[1]);
    return *found;
  }
  if (parts.size() > 1) return evaluate(parts[1]);
  Fault fault(Code::unset_variable, place, fmt::format("the environment variable {} is not set", quote(variable)));
  if (variable.starts_with('$')) {
    fault.note("write its name without '$'");
  } else {
    fault.note(fmt::format("set it, or give a default: env {} or VALUE", variable));
  }
  report_excusable(std::move(fault));
  return unset_value(variable, place);
}

Operand Checker::unset_value(std::string_view variable, Place place) {
  Operand operand = invalid_at(place);
  operand.origin =
      schedule_.store.arena.make(Origin{Origin::Kind::environment, schedule_.store.arena.copy(variable), place});
  return operand;
}

std::optional<Operand> Checker::from_environment(std::string_view variable, std::string_view shown_as, Place place) {
  const std::optional<std::string> text = environment_variable(variable);
  if (!text) return std::nullopt;
  schedule_.store.secrets.add(shown_as, *text);
  // User code that gets it as a number would repeat it in decimal.
  if (Integer number; parse_integer(*text, number) == Misfit::none) {
    schedule_.store.secrets.add(shown_as, fmt::format("{}", number.magnitude));
  }
  return word_from(*text, {Origin::Kind::environment, schedule_.store.arena.copy(shown_as), place}, schedule_.store);
}

void Checker::check_names_in(const Value& value) {
  const CommandList& list = *unit_->list;
  if (value.kind == Value::Kind::reference) {
    if (!is_bound(list.symbols[value.index])) report_unknown_reference(value);
  } else if (value.kind == Value::Kind::member) {
    check_names_in(list.items_of(value).front());
  } else if (value.has_items()) {
    for (const Value& item : list.items_of(value)) check_names_in(item);
  }
}

Operand Checker::setting_value(const Setting& setting, Place place) {
  const Origin origin{Origin::Kind::setting, schedule_.store.arena.copy(origin_of(setting)), place};
  return word_from(setting.value, origin, schedule_.store);
}

void Checker::drop_objects_in(const Value& value) {
  if (value.kind == Value::Kind::object && pruner_) {
    pruner_->drop(schedule_.objects[unit_->slots[value.index]].definition);
  } else if (value.has_items()) {
    for (const Value& item : unit_->list->items_of(value)) drop_objects_in(item);
  }
}

std::uint32_t Checker::add_slot() {
  schedule_.objects.emplace_back().definition = current_definition();
  return narrow(schedule_.objects.size() - 1);
}

Operand Checker::read_member(const Operand& object, const Value& name, bool is_last) {
  const Place place = place_of(name.span);
  if (object.kind != Operand::Kind::object) {
    if (object.kind == Operand::Kind::invalid) return invalid_at(place);
    note_origin(report_.error(Code::unknown_member, place,
                              fmt::format("only an object has members, and this is {}",
                                          object.is_literal() ? "text" : explainer().describe(object))),
                object.origin);
    return invalid_at(place);
  }
  const ObjectInfo from = schedule_.objects[object.slot];
  if (from.type == nullptr) return invalid_at(place);
  const Symbol member = global(name.index);
  const MemberGroup* group = from.registered != nullptr && is_last ? members_named(*from.registered, member) : nullptr;
  const bool is_method = group != nullptr && !group->methods.empty();
  if (is_method && group->readers[0].empty() && group->readers[1].empty()) {
    return {.kind = Operand::Kind::method, .slot = object.slot, .text = schedule_.names[member], .place = place};
  }
  const Action* reader = choose_reader(from, name);
  if (reader == nullptr) return invalid_at(place);

  const Function& function = *reader->function;
  const bool is_part_of_const = from.is_const && reader->role == Action::Role::read;
  Operand operand = object_at(add_slot(), place);
  ObjectInfo& result = schedule_.objects[operand.slot];
  result.type = &vocabulary_.catalog->defined(*function.result);
  result.registered = vocabulary_.catalog->find_class(*result.type->id);
  result.is_const = function.result_is_const || is_part_of_const;
  result.is_field = reader->role == Action::Role::read && function.returns.type->kind == Kind::object;
  result.has_referent = has_referent(function);
  if (result.has_referent) {
    ObjectInfo& referent = schedule_.objects[add_slot()];
    referent.type = function.returns.type;
    referent.is_const = function.returns.passing == Passing::const_reference || is_part_of_const;
  }
  schedule_.steps.push_back({Step::Op::read, false, name.span, reader});
  schedule_.arguments.push_back(object_argument(object.slot));
  schedule_.arguments.push_back(object_argument(operand.slot));
  // A `let` holds the result, but a parameter may yet turn out to want the method.
  if (is_method && !in_let_) {
    operand.text = schedule_.names[member];
    operand.items = {schedule_.store.arena.make(object_at(object.slot, place)), 1};
  }
  return operand;
}

const Action* Checker::choose_reader(const ObjectInfo& object, const Value& name) {
  const Place place = place_of(name.span);
  const std::string_view spelling = unit_->list->symbols[name.index];
  if (object.registered == nullptr) {
    report_
        .error(Code::unknown_member, place, fmt::format("{} has no member {}", spelled(*object.type), quote(spelling)))
        .note(object.type->kind == Kind::object ? "the class is not registered" : "");
    return nullptr;
  }
  const MemberGroup* group = members_named(*object.registered, global(name.index));
  if (group == nullptr || (group->readers[0].empty() && group->readers[1].empty())) {
    report_.add(unknown_member(Code::unknown_member, *object.registered, spelling, place));
    return nullptr;
  }
  // The nearest wins, and of a const and a plain overload, the one that suits the object.
  const auto rank = [&](const Action* action) {
    return std::tuple(object.is_const && !action->function->is_const, action->distance,
                      action->function->is_const != object.is_const, !is_spelled(*action, spelling));
  };
  const Overloads& readers = group->readers[group->readers[0].empty() ? 1 : 0];
  const Action* best = *std::min_element(readers.begin(), readers.end(), [&](const Action* left, const Action* right) {
    return rank(left) < rank(right);
  });
  if (object.is_const && !best->function->is_const) {
    report_.error(Code::type_mismatch, place, fmt::format("{} is not const, but the object is", signature_of(*best)));
  } else if (best->is_ambiguous) {
    report_.add(ambiguous_member(*best, *object.registered, place));
  } else if (std::count_if(readers.begin(), readers.end(), [&](auto other) { return rank(other) == rank(best); }) > 1) {
    report_.error(Code::ambiguous_overload, place,
                  fmt::format("{} is ambiguous: {} has several members of that name", quote(spelling),
                              object.registered->name()));
  } else {
    return best;
  }
  return nullptr;
}

}  // namespace bootstrap::detail
