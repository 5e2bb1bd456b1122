#include <algorithm>

#include "check/checker.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

void Checker::bind(Symbol name, Place place, Binding binding) {
  const Binding hidden = std::exchange(schedule_.bindings[name], binding);
  std::optional<Earlier> earlier;
  if (hidden.kind != Binding::Kind::none) {
    earlier = {&schedule_, nullptr, hidden};
  } else if (scope_ != nullptr) {
    earlier = scope_->find(schedule_.names[name]);
  }
  if (!earlier || !report_.wants_warnings()) return;
  const Place first = earlier->schedule->place_of(earlier->binding);
  report_
      .warning(Code::redefinition, place,
               fmt::format("{} is defined again, which hides the earlier one", quote(schedule_.names[name])))
      .note(first.source != nullptr ? "the earlier one is at " + to_string(first)
                                    : "the earlier one was added by the program");
}

bool Checker::is_bound(std::string_view name) const {
  return schedule_.find(name).kind != Binding::Kind::none || (scope_ != nullptr && scope_->find(name));
}

Operand Checker::reference(const Value& value) {
  const Symbol name = global(value.index);
  const Binding binding = schedule_.bindings[name];
  Operand operand;
  if (binding.kind == Binding::Kind::object) {
    operand.kind = Operand::Kind::object;
    operand.slot = binding.index;
  } else if (binding.kind == Binding::Kind::let) {
    operand = schedule_.lets[binding.index].value;
  } else if (const auto known = borrowed_names_.find(name); known != borrowed_names_.end()) {
    operand = known->second;
  } else if (const auto earlier = scope_ != nullptr ? scope_->find(schedule_.names[name]) : std::nullopt) {
    schedule_.store.secrets.add_all(earlier->schedule->store.secrets);
    operand = borrowed_names_[name] = borrow(earlier->schedule->operand_of(earlier->binding), *earlier);
  } else {
    report_unknown_reference(value);
  }
  operand.place = place_of(value.span);
  if (pruner_ && binding.kind != Binding::Kind::none) pruner_->needs(definition_of(binding, schedule_), operand.place);
  return operand;
}

// The value of an earlier load, with a slot of this one for each object in it.
Operand Checker::borrow(const Operand& operand, const Earlier& earlier) {
  Operand copy = operand;
  if (operand.kind == Operand::Kind::object) {
    const ObjectInfo& theirs = earlier.schedule->objects[operand.slot];
    const Symbol name = intern(earlier.schedule->names[theirs.name]);
    copy.slot = add_slot();
    ObjectInfo& ours = schedule_.objects[copy.slot];
    ours.type = theirs.type;
    ours.registered = theirs.registered;
    ours.name = name;
    ours.is_const = theirs.is_const;
    schedule_.borrowed.push_back({copy.slot, &earlier.slots[operand.slot]});
  } else if (!operand.is_constant && !operand.items.empty()) {
    // Lists share their parts, and copying each use would take exponential time.
    if (!borrowed_items_.contains(operand.items.data())) {
      const std::span<Operand> items = schedule_.store.arena.copy(operand.items);
      for (Operand& item : items) item = borrow(item, earlier);
      borrowed_items_[operand.items.data()] = items;
    }
    copy.items = borrowed_items_[operand.items.data()];
  }
  return copy;
}

// For text that was perhaps meant as a name.
void Checker::advise_reference(Fault& fault, const Operand& literal, const Type& wanted) const {
  const std::string_view prefix = unit_->list->reference_prefix;
  if (is_bound(literal.text)) {
    if (prefix.empty()) {
      fault.note(fmt::format("this is text; for what is named {}, write a reference", quote(literal.text)));
    } else if (literal.kind == Operand::Kind::word) {
      fault.suggest(std::string(prefix).append(literal.text));
    }
  } else if (wanted.kind == Kind::object && literal.kind == Operand::Kind::word && report_.wants_advice()) {
    const std::string meant = nearest_name(literal.text, {&schedule_}, Binding::Kind::object);
    if (!meant.empty()) fault.note(fmt::format("nothing has this name, but an object is named {}", quote(meant)));
  }
}

void Checker::report_unknown_reference(const Value& value) {
  if (!names_are_complete_ || skipped_words_.contains(global(value.index))) return;
  const CommandList& list = *unit_->list;
  const std::string_view name = list.symbols[value.index];
  if (const auto absence = absences_.find(global(value.index)); absence != absences_.end()) {
    report_.error(Code::unknown_reference, place_of(value.span),
                  fmt::format("no object is named {}: that is {}", quote(name), absence->second));
    return;
  }
  if (!unit_->definitions) {
    auto& definitions = unit_->definitions.emplace();
    for (const Command& command : list.commands) {
      if (command.op == Command::Op::bind || command.op == Command::Op::let)
        definitions.emplace(command.name, &command);
    }
  }
  const auto later = unit_->definitions->find(value.index);
  if (later == unit_->definitions->end()) {
    Fault& fault = report_.error(Code::unknown_reference, place_of(value.span), "nothing is named " + quote(name));
    if (!report_.wants_advice()) return;
    std::vector<const Schedule*> schedules = scope_ != nullptr ? scope_->schedules() : std::vector<const Schedule*>();
    schedules.push_back(&schedule_);
    fault.suggest(nearest_name(name, schedules, Binding::Kind::none));
    return;
  }
  const Span defined = later->second->span;
  const bool is_unfinished = defined.begin < Span(value.span).begin;
  report_
      .error(Code::unknown_reference, place_of(value.span),
             fmt::format("{} is {}", quote(name), is_unfinished ? "not finished here" : "used before it is defined"))
      .note(is_unfinished ? "a definition cannot refer to itself, or to one that it is nested in"
                          : fmt::format("it is defined at {}; move that up", to_string(place_of(defined))));
}

}  // namespace bootstrap::detail
