#include <algorithm>

#include "check/checker.hpp"
#include "check/shortcuts.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

using Op = Command::Op;

Fault refused_item(const Class& type, std::string_view keyword, Place place) {
  return Fault(Code::configurable_item, place,
               fmt::format("{} is a Configurable, and takes no '{}'", type.name(), keyword))
      .note("it makes its product from 'with' items alone");
}

// Arguments run to the next item keyword, so one that is misspelt reads as more arguments than the method takes.
std::optional<Fault> misspelt_keyword(const Overloads& overloads, const Call& call) {
  for (std::size_t count = 0; count < call.operands.size(); ++count) {
    const Operand& word = call.operands[count];
    if (word.kind != Operand::Kind::word || word.origin != nullptr) continue;
    Nearest nearest(word.text);
    for (const std::string_view keyword : {"with", "construct", "call", "finally", "end"}) nearest.consider(keyword);
    const std::string& meant = nearest.best();
    if (meant.empty() || meant == word.text) continue;
    if (equal_ignoring_case(word.text, meant)) {
      return Fault(Code::syntax, word.place, fmt::format("keywords are lower case, and {} is not", quote(word.text)))
          .suggest(meant);
    }
    const auto ends_here = [count](const Action* action) { return action->function->arity == count; };
    if (count + 1 < call.operands.size() && std::any_of(overloads.begin(), overloads.end(), ends_here)) {
      return Fault(Code::syntax, word.place, fmt::format("expected the next item, found {}", quote(word.text)))
          .suggest(meant);
    }
  }
  return std::nullopt;
}

}  // namespace

// Returns the command after the object's last.
const Command* Checker::object(const Command* first) {
  const CommandList& list = *unit_->list;
  const Command* const list_end = list.commands.data() + list.commands.size();
  const auto skip = [list_end](const Command* command, Op op) {
    while (command != list_end && command->op == op) ++command;
    return command;
  };
  const Command* const calls = skip(first + 1, Op::with);
  const Command* const needs = skip(skip(calls, Op::call), Op::finally);
  const Command* const end = skip(needs, Op::needs);
  const Command* const name = end != list_end && end->op == Op::bind ? end : nullptr;

  begin_definition(Pruner::Role::object, first->is_lazy);
  Subject subject;
  subject.slot = add_slot();
  unit_->slots.push_back(subject.slot);
  const Vocabulary::Choice choice = choose_class(*first);
  subject.type = choice.type;
  subject.is_configurable = choice.is_configurable;
  subject.takes_shortcuts = choice.type != nullptr && !choice.is_configurable && transcript_ == nullptr;
  if (subject.is_configurable) {
    schedule_.definitions.back().has_factory = keeps_lists_ = true;
    add_slot();
  }

  if (!plain_construction(subject, *first, choice)) construct(subject, *first, choice);
  if (name != nullptr && !overrides_.is_empty()) {
    overridden_properties(subject, {first + 1, calls}, *name);
  } else {
    for (const Command* with = first + 1; with != calls; ++with) {
      if (!plain_property(subject, *with)) {
        property(subject, global(with->name), with->span, evaluate(list.values[with->first_value]));
      }
    }
  }
  for (const Command* call = calls; call != needs; ++call) {
    if (!plain_call(subject, *call)) method(subject, *call);
  }
  if (needs != end) {
    const Call needed = evaluate_arguments(*needs);
    if (transcript_ != nullptr) transcribe_item(Op::needs, no_symbol, needed);
  }

  ObjectInfo& info = schedule_.objects[subject.slot];
  info.type = choice.type != nullptr ? &choice.type->type() : nullptr;
  info.registered = choice.type;
  info.is_private = first->is_nested && name == nullptr;
  info.is_listed = !info.is_private;
  info.has_finally = subject.has_finally;
  info.must_be_shared = subject.needs_sharing || subject.is_configurable;
  if (subject.is_configurable) configure(subject, first->span);
  if (name == nullptr) return end;

  info.name = global(name->name);
  info.span = name->span;
  if (pruner_) {
    if (const GivenObject* replacement = overrides_.take_replacement(schedule_.names[info.name])) {
      schedule_.give(subject.slot, *replacement);
      pruner_->replace();
    }
  }
  bind(info.name, place_of(name->span), {Binding::Kind::object, subject.slot});
  return end + 1;
}

Vocabulary::Choice Checker::choose_class(const Command& construct) {
  if (construct.name == no_symbol) return {};
  const Symbol name = global(construct.name);
  const Vocabulary::Choice choice =
      classes_.get(nullptr, name, [&] { return vocabulary_.choose(schedule_.names[name]); });
  if (choice.type == nullptr) {
    const bool with_advice = report_.wants_advice() && ++unknown_classes_ <= limits::faults_shown;
    report_excusable(vocabulary_.explain(schedule_.names[name], place_of(construct.span), with_advice));
  }
  return choice;
}

void Checker::construct(Subject& subject, const Command& command, const Vocabulary::Choice& choice) {
  const Call call = evaluate_arguments(command);
  if (subject.type == nullptr || command.is_damaged) return;
  if (subject.is_configurable && !call.operands.empty()) {
    report_.add(refused_item(*subject.type, "construct", call.operands[0].place));
    return;
  }
  resolver_.reset();
  const Action* action = resolver_.choose(*choice.constructors, call, schedule_.arguments);
  if (action == nullptr && command.is_unordered && !resolver_.is_tie()) {
    action = resolver_.choose_in_other_order(*choice.constructors, call, operands_, schedule_.arguments);
  }
  if (transcript_ != nullptr) transcribe_construction(*subject.type, global(command.name), call, action);
  if (action != nullptr) {
    const Product& product = *action->function->product;
    subject.needs_sharing |= product.yield == Product::Yield::shared;
    schedule_.objects[subject.slot].shares_from_this = product.adopt != nullptr;
    return add_step(subject, Step::Op::construct, *action, command.span);
  }
  const Members& members = subject.type->members();
  if (!choice.is_factory && !members.fields.empty() && !call.operands.empty() && !resolver_.is_tie()) {
    return construct_from_fields(subject, call);
  }
  if (!choice.constructors->empty()) {
    return report_call(*choice.constructors, call,
                       (choice.is_factory ? "factory of " : "constructor of ") + subject.type->name());
  }
  Fault& fault = report_.error(Code::no_overload, call.place, subject.type->name() + " has no registered constructor");
  for (const auto& factory : members.factories) {
    fault.note("it has the factory " + signature_of(*factory.second.front()));
  }
  if (members.factories.empty()) fault.note("use a class that derives from it, or register constructor<...>()");
}

// An aggregate is made empty, and then its fields are assigned.
void Checker::construct_from_fields(Subject& subject, const Call& call) {
  const Members& members = subject.type->members();
  const std::string what = "aggregate " + subject.type->name();
  std::vector<std::string> names;
  if (!call.labels.empty() || call.operands.size() > members.fields.size()) {
    for (const Routine& field : subject.type->declaration()->fields) names.push_back(field.name);
  }
  if (!assign_positions(call, names, members.fields.size(), positions_)) {
    std::vector<CallFault> faults = explain_labels(call, names, what);
    for (CallFault& fault : faults) report(std::move(fault));
    if (!faults.empty()) return;
    report_
        .error(Code::no_overload, call.place,
               fmt::format("the {} cannot take {}", what, count_of(call.operands.size(), "value")))
        .note("its fields are: " + join(names, ", "));
    return;
  }

  const auto add = [&](Step::Op op, const Overloads& overloads, const Call& part) {
    resolver_.reset();
    const Action* action = resolver_.choose(overloads, part, schedule_.arguments);
    action != nullptr ? add_step(subject, op, *action, part.place.span) : report_call(overloads, part, what);
    return action;
  };
  const Action* constructor = add(Step::Op::construct, members.constructors, {{}, {}, call.place});
  subject.needs_sharing |= constructor != nullptr && constructor->function->product->yield == Product::Yield::shared;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    const Operand& value = call.operands[i];
    if (const Action* assign = members.fields[positions_[i]]) {
      one_overload_.assign(1, assign);
      add(Step::Op::with, one_overload_, {{&value, 1}, {}, value.place});
    } else {
      const std::string& field = subject.type->declaration()->fields[positions_[i]].name;
      report_.error(Code::type_mismatch, value.place,
                    fmt::format("the field {} cannot be set from a file", quote(field)));
    }
  }
}

// A `set` takes the place of the first `with` of its property, or comes last if there is none.
void Checker::overridden_properties(Subject& subject, std::span<const Command> withs, const Command& bind) {
  const CommandList& list = *unit_->list;
  const std::vector<PropertySetting> settings = overrides_.take_properties(list.symbols[bind.name]);
  std::vector<bool> is_applied(settings.size());
  for (const Command& with : withs) {
    const std::string name = settings.empty() ? std::string() : folded(list.symbols[with.name]);
    std::size_t index = 0;
    while (index < settings.size() && settings[index].folded_property != name) ++index;
    const Value& written = list.values[with.first_value];
    if (index == settings.size()) {
      property(subject, global(with.name), with.span, evaluate(written));
      continue;
    }
    drop_objects_in(written);
    if (is_applied[index]) continue;
    is_applied[index] = true;
    property(subject, global(with.name), with.span, setting_value(*settings[index].setting, place_of(with.span)));
  }
  for (std::size_t index = 0; index < settings.size(); ++index) {
    if (is_applied[index]) continue;
    const PropertySetting& setting = settings[index];
    const Symbol name = intern(schedule_.store.arena.copy(setting.property));
    const MemberGroup* group =
        subject.type != nullptr && name != no_symbol ? members_named(*subject.type, name) : nullptr;
    if (subject.type == nullptr || (subject.is_configurable && name != no_symbol) ||
        (group != nullptr && group->has_setters())) {
      property(subject, name, bind.span, setting_value(*setting.setting, place_of(bind.span)));
      continue;
    }
    Fault fault = unknown_member(Code::unknown_property, *subject.type, setting.property, place_of(bind.span));
    fault.message += ", which " + origin_of(*setting.setting) + " names";
    report_.add(std::move(fault));
  }
}

void Checker::property(Subject& subject, Symbol name, Span span, const Operand& value) {
  if (subject.type == nullptr || report_.is_full()) return;
  const bool uses_setters = !subject.is_configurable || subject.type->declaration()->record.use_setters;
  const MemberGroup* group = uses_setters ? members_named(*subject.type, name) : nullptr;
  const Call call{{&value, 1}, {}, place_of(span)};
  if (transcript_ != nullptr) transcribe_item(Op::with, name, call);
  resolver_.reset();
  for (std::size_t tier = 0; group != nullptr && tier < group->setters.size() && !resolver_.is_tie(); ++tier) {
    if (group->setters[tier].empty()) continue;
    if (const Action* action = resolver_.choose(group->setters[tier], call, schedule_.arguments)) {
      return add_step(subject, Step::Op::with, *action, span);
    }
  }
  if (subject.is_configurable && !resolver_.is_tie()) {
    schedule_.rest[current_definition()].push_back({schedule_.names[name], value});
    return hold_for_configure(value);
  }
  if (group == nullptr || !group->has_setters()) {
    report_.add(unknown_member(Code::unknown_property, *subject.type, schedule_.names[name], call.place));
    return;
  }
  Overloads all;
  for (const Overloads& tier : group->setters) all.insert(all.end(), tier.begin(), tier.end());
  report_call(all, call, fmt::format("property {} of {}", quote(schedule_.names[name]), subject.type->name()));
}

// Only `configure` knows whether it wants a unique_ptr, so its own nested objects are made ready for one.
void Checker::hold_for_configure(const Operand& value) {
  if (value.is_constant || value.origin != nullptr) return;
  for (const Operand& item : value.items) hold_for_configure(item);
  if (value.kind != Operand::Kind::object) return;
  ObjectInfo& object = schedule_.objects[value.slot];
  object.must_be_shared |= object.shares_from_this;
  object.is_sole = object.is_private && !object.has_finally && !object.must_be_shared;
}

void Checker::method(Subject& subject, const Command& command) {
  const Call call = evaluate_arguments(command);
  if (subject.type == nullptr || report_.is_full()) return;
  const Symbol name = global(command.name);
  if (transcript_ != nullptr) transcribe_item(command.op, name, call);
  const MemberGroup* group = members_named(*subject.type, name);
  const auto takes_nothing = [](const Action* action) { return action->function->arity == 0; };
  if (command.is_optional && (subject.is_configurable || group == nullptr ||
                              std::none_of(group->methods.begin(), group->methods.end(), takes_nothing))) {
    return;
  }
  if (subject.is_configurable) {
    report_.add(refused_item(*subject.type, keyword_of(command.op), call.place));
    return;
  }
  if (group == nullptr || group->methods.empty()) {
    report_.add(unknown_member(Code::unknown_method, *subject.type, schedule_.names[name], call.place));
    return;
  }
  resolver_.reset();
  if (const Action* action = resolver_.choose(group->methods, call, schedule_.arguments)) {
    const bool is_finally = command.op == Op::finally;
    subject.has_finally |= is_finally;
    schedule_.finally_count += is_finally ? 1 : 0;
    return add_step(subject, is_finally ? Step::Op::finally : Step::Op::call, *action, command.span);
  }
  if (resolver_.attempts().empty()) {
    if (std::optional<Fault> fault = misspelt_keyword(group->methods, call)) return report({std::move(*fault)});
  }
  report_call(group->methods, call, fmt::format("method {} of {}", quote(schedule_.names[name]), subject.type->name()));
}

void Checker::configure(const Subject& subject, Span span) {
  const Action* action = subject.type->members().configure;
  schedule_.steps.push_back({Step::Op::configure, false, span, action});
  ObjectInfo& product = schedule_.objects[subject.slot];
  product.type = action->function->result;
  product.registered = vocabulary_.catalog->find_class(*product.type->id);
  product.is_const = action->function->result_is_const;
}

void Checker::add_step(Subject& subject, Step::Op op, const Action& action, Span span) {
  if (action.is_ambiguous) report_.add(ambiguous_member(action, *subject.type, place_of(span)));
  subject.needs_sharing |= action.function->shares_self;
  for (const std::uint32_t slot : resolver_.given_away()) schedule_.objects[slot].is_sole = true;
  schedule_.steps.push_back({op, resolver_.findings().has_late_values, span, &action});
}

void Checker::report_call(const Overloads& overloads, const Call& call, const std::string& what) {
  for (CallFault& fault : explain_call(resolver_, overloads, call, what, explainer())) report(std::move(fault));
}

void Checker::report(CallFault fault) {
  if (fault.cause != nullptr && fault.cause->operand.is_literal()) {
    const Operand& literal = fault.cause->operand;
    // One wrong `let` is one fault, however often it is used.
    if (literal.origin != nullptr && !reported_values_.emplace(literal.origin, fault.cause->type).second) return;
    if (literal.origin == nullptr) advise_reference(fault.fault, literal, *fault.cause->type);
  }
  report_.add(std::move(fault.fault));
}

}  // namespace bootstrap::detail
