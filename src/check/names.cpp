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
    ObjectInfo& object = schedule_.objects[binding.index];
    object.is_referenced = true;
    if (object.is_given_away) {
      operand = {};
      report_
          .error(Code::ownership, place_of(value.span),
                 fmt::format("{} has been given away, and cannot be referred to", quote(schedule_.names[name])))
          .note("the object that it is nested in owns it; reach it through a member of that");
    }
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
  if (operand.kind == Operand::Kind::object || operand.kind == Operand::Kind::method) {
    const ObjectInfo& theirs = earlier.schedule->objects[operand.slot];
    const Symbol name = intern(earlier.schedule->names[theirs.name]);
    copy.slot = add_slot();
    ObjectInfo& ours = schedule_.objects[copy.slot];
    ours.type = theirs.type;
    ours.registered = theirs.registered;
    ours.name = name;
    ours.is_const = theirs.is_const;
    ours.is_field = theirs.is_field;
    ours.has_referent = theirs.has_referent;
    schedule_.borrowed.push_back({copy.slot, &earlier.slots[operand.slot]});
    if (theirs.has_referent) borrow({.kind = Operand::Kind::object, .slot = operand.slot + 1}, earlier);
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

// Only in a .boot file: the other formats have their own ways to refer to a value.
void Checker::warn_of_bare_word(std::string_view word, Place place) {
  if (!may_be_slip(word) || unit_->list->reference_prefix != "reference " || !report_.wants_warnings()) return;
  const auto find_let = [this](std::string_view name) -> std::optional<Operand> {
    std::optional<Earlier> found = Earlier{&schedule_, nullptr, schedule_.find(name)};
    if (found->binding.kind == Binding::Kind::none) found = scope_ != nullptr ? scope_->find(name) : std::nullopt;
    if (!found || found->binding.kind != Binding::Kind::let) return std::nullopt;
    return found->schedule->operand_of(found->binding);
  };
  if (const std::optional<Operand> value = find_let(word)) {
    if (!value->is_secret && value->text == word) return;
    report_
        .warning(Code::bare_word, place, fmt::format("this is the text {0}, not the value of the let {0}", quote(word)))
        .suggest(fmt::format("reference {}", word))
        .note("if the text is meant, put it in quotes");
    return;
  }
  const std::size_t open = word.find("${");
  if (open == std::string_view::npos || open + 2 == word.size()) return;
  const std::string_view name = word.substr(open + 2, word.find_first_of(":}", open) - open - 2);
  Fault& fault = report_.warning(Code::bare_word, place,
                                 fmt::format("{} stays as it is: a .boot file has no ${{...}}", quote(word)));
  if (word.size() == name.size() + 3) {
    fault.suggest(fmt::format("{} {}", find_let(name) ? "reference" : "env", name));
  } else {
    fault.note("join text with a template, as in text \"@host:@port\"");
  }
  fault.note("if the text is meant, put it in quotes");
}

// For a value whose parameter is not known.
void Checker::warn_of_bare_words(const Operand& value) {
  if (value.origin != nullptr) return;
  if (value.kind == Operand::Kind::word) warn_of_bare_word(value.text, value.place);
  const bool is_map = value.kind == Operand::Kind::map;
  for (std::size_t i = is_map ? 1 : 0; value.is_collection() && i < value.items.size(); i += is_map ? 2 : 1) {
    warn_of_bare_words(value.items[i]);
  }
}

// Their names have served `set` and `replace`.
void Checker::hide_what_is_given_away() {
  for (const std::uint32_t slot : given_away_) {
    const Symbol name = schedule_.objects[slot].name;
    const Binding binding{Binding::Kind::object, slot};
    if (schedule_.bindings[name] != binding) continue;
    if (options_.only && std::count(options_.only->begin(), options_.only->end(), schedule_.names[name]) > 0) {
      report_
          .error(Code::bad_option, schedule_.place_of(binding),
                 fmt::format("'only' names {}, which is given away", quote(schedule_.names[name])))
          .note("name the object that it is nested in");
    }
    schedule_.bindings[name] = {};
  }
}

// For text that was perhaps meant as a name.
void Checker::advise_reference(Fault& fault, const Operand& literal, const Type& wanted) const {
  const std::string_view prefix = unit_->list->reference_prefix;
  if (wanted.form == Form::callback) return;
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
  // Moving the definition mends every use.
  if (!is_unfinished && !unit_->early_uses.insert(value.index).second) return;
  report_
      .error(Code::unknown_reference, place_of(value.span),
             fmt::format("{} is {}", quote(name), is_unfinished ? "not finished here" : "used before it is defined"))
      .note(is_unfinished ? "a definition cannot refer to itself, or to one that it is nested in"
                          : fmt::format("it is defined at {}; move that up", to_string(place_of(defined))));
}

}  // namespace bootstrap::detail
