#include <algorithm>

#include "check/checker.hpp"
#include "check/shortcuts.hpp"
#include "reflect/advice.hpp"
#include "reflect/spelling.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/nearest.hpp"
#include "support/strings.hpp"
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

// None where nothing asks for them.
std::vector<std::string> field_names(const Class& type, const Call& call) {
  std::vector<std::string> names;
  if (call.labels.empty() && call.operands.size() <= type.declaration()->fields.size()) return names;
  for (const Routine& field : type.declaration()->fields) {
    if (!field.name.empty()) names.push_back(field.name);
  }
  return names;
}

// The const ones for a const object, unless that leaves none and nothing to explain.
Overloads const_ones(Overloads overloads) {
  const auto changes = [](const Action* action) { return !action->function->is_const; };
  if (!std::all_of(overloads.begin(), overloads.end(), changes)) std::erase_if(overloads, changes);
  return overloads;
}

bool appends(const MemberGroup& group, const Action* setter) {
  const Overloads& adders = group.setters[MemberGroup::add];
  return setter->role == Action::Role::append || std::find(adders.begin(), adders.end(), setter) != adders.end();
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
  info.is_const = subject.is_const;
  info.must_be_shared = subject.needs_sharing || subject.is_configurable;
  if (subject.is_configurable) configure(subject, first->span);
  if (name == nullptr) return end;

  info.name = global(name->name);
  info.span = name->span;
  if (pruner_) {
    if (const GivenObject* replacement = overrides_.take_replacement(schedule_.names[info.name])) {
      schedule_.give(subject.slot, *replacement, report_, place_of(name->span));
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
  Call call = evaluate_arguments(command);
  if (subject.type == nullptr || command.is_damaged) return;
  if (choice.is_factory) call.name = last_part(call.name);
  if (subject.is_configurable && !call.operands.empty()) {
    report_.add(refused_item(*subject.type, "construct", call.operands[0].place));
    return;
  }
  const Members& members = subject.type->members();
  const bool has_fields =
      !choice.is_factory && members.fields.ordered > 0 && members.fields.assemble != nullptr && !call.operands.empty();
  const bool has_fixed_fields = subject.type->declaration()->record.has_fixed_fields;
  const auto choose_constructor = [&] {
    const Action* found = resolver_.choose(*choice.constructors, call, schedule_.arguments);
    if (found != nullptr || !command.is_unordered || resolver_.is_tie()) return found;
    return resolver_.choose_in_other_order(*choice.constructors, call, operands_, schedule_.arguments);
  };
  const Action* action = resolver_.choose_with([&] {
    const Action* found = choose_constructor();
    const bool may_assemble = has_fields && (!has_fixed_fields || resolver_.may_extend());
    return found != nullptr || resolver_.is_tie() || !may_assemble ? found : choose_fields(*subject.type, call);
  });
  if (transcript_ != nullptr) {
    transcribe_construction(*subject.type, global(command.name), call,
                            action != members.fields.assemble ? action : nullptr);
  }
  if (action != nullptr) {
    const Product& product = *action->function->product;
    subject.needs_sharing |= product.yield == Product::Yield::shared;
    schedule_.objects[subject.slot].shares_from_this = product.adopt != nullptr;
    add_step(subject, Step::Op::construct, *action, command.span);
    subject.is_const = action->function->result_is_const;
    subject.takes_shortcuts &= !subject.is_const;
    return;
  }
  if (has_fields && !resolver_.is_tie()) {
    if (!has_fixed_fields || !call.labels.empty()) return report_fields(*subject.type, call);
    resolver_.choose_with(choose_constructor);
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

const Action* Checker::choose_fields(const Class& type, const Call& call) {
  const bool has_places = assign_positions(call, field_names(type, call), type.members().fields.ordered, positions_);
  return has_places ? resolver_.choose_fields(type, call, positions_, schedule_.arguments) : nullptr;
}

void Checker::report_fields(const Class& type, const Call& call) {
  const std::vector<std::string> names = field_names(type, call);
  if (assign_positions(call, names, type.members().fields.ordered, positions_)) {
    for (const Mismatch& mismatch : resolver_.findings().mismatches) report({explainer().explain(mismatch), &mismatch});
    return;
  }
  const std::string what = "aggregate " + type.name();
  std::vector<CallFault> faults = explain_labels(call, names, what);
  for (CallFault& fault : faults) report(std::move(fault));
  if (!faults.empty()) return;
  report_
      .error(Code::no_overload, call.place,
             fmt::format("the {} cannot take {}", what, count_of(call.operands.size(), "value")))
      .note("its fields are: " + join(names, ", "));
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
    const bool replaces_list = std::any_of(&with, withs.data() + withs.size(), [&](const Command& other) {
      return folded(list.symbols[other.name]) == name && is_whole_list(list.values[other.first_value]);
    });
    property(subject, global(with.name), with.span, setting_value(*settings[index].setting, place_of(with.span)),
             replaces_list);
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

// Where that is not known without using the value, it counts as one: nothing of the class's defaults comes back.
bool Checker::is_whole_list(const Value& value) const {
  const CommandList& list = *unit_->list;
  const auto spells_list = [](std::string_view text) {
    return trim(text).starts_with('[') || opens_byte_string(trim(text));
  };
  if (value.kind <= Value::Kind::textless) return spells_list(list.text_of(value));
  if (value.kind == Value::Kind::object || value.kind == Value::Kind::map) return false;
  const Binding binding = value.kind == Value::Kind::reference ? schedule_.bindings[global(value.index)] : Binding();
  if (binding.kind == Binding::Kind::none) return true;
  const Operand operand = schedule_.operand_of(binding);
  if (operand.is_literal()) return spells_list(operand.text);
  const Type* type = operand.kind == Operand::Kind::object ? schedule_.objects[operand.slot].type : nullptr;
  return operand.kind != Operand::Kind::map && (type == nullptr || is_collection(*type));
}

const Action* Checker::choose_setter(const Subject& subject, const MemberGroup& group, const Call& call) {
  return resolver_.choose_with([&]() -> const Action* {
    // Whatever no setter takes fits `configure`.
    const bool is_for_configure = subject.is_configurable && call.operands[0].kind != Operand::Kind::method;
    if (is_for_configure && resolver_.conversions() == Conversions::extended) return nullptr;
    for (const Overloads& tier : group.setters) {
      const Action* action = tier.empty() ? nullptr : resolver_.choose(tier, call, schedule_.arguments);
      if (action != nullptr || resolver_.is_tie()) return action;
    }
    return nullptr;
  });
}

// With `replaces_list`, a single value that would be added becomes a list of one.
void Checker::property(Subject& subject, Symbol name, Span span, const Operand& value, bool replaces_list) {
  if (subject.type == nullptr || report_.is_full()) return;
  const bool uses_setters = !subject.is_configurable || subject.type->declaration()->record.use_setters;
  const MemberGroup* group = uses_setters ? members_named(*subject.type, name) : nullptr;
  const Call call{{&value, 1}, {}, place_of(span), schedule_.names[name]};
  if (transcript_ != nullptr) transcribe_item(Op::with, name, call);
  resolver_.reset(Conversions::basic);
  const std::size_t earlier_arguments = schedule_.arguments.size();
  const Action* action = group != nullptr ? choose_setter(subject, *group, call) : nullptr;
  if (action != nullptr && replaces_list && appends(*group, action)) {
    Operand list;
    list.kind = Operand::Kind::list;
    list.items = {&value, 1};
    schedule_.arguments.resize(earlier_arguments);
    action = choose_setter(subject, *group, {{&list, 1}, {}, call.place, call.name});
    if (action == nullptr || appends(*group, action)) {
      schedule_.arguments.resize(earlier_arguments);
      action = choose_setter(subject, *group, call);
    }
  }
  if (action != nullptr) return add_step(subject, Step::Op::with, *action, span);
  if (subject.is_configurable && !resolver_.is_tie()) {
    schedule_.rest[current_definition()].push_back({schedule_.names[name], value});
    warn_of_bare_words(value);
    return hold_for_configure(value);
  }
  if (group == nullptr || !group->has_setters()) {
    report_.add(unknown_member(Code::unknown_property, *subject.type, schedule_.names[name], call.place));
    return;
  }
  report_call(group->all_setters(), call,
              fmt::format("property {} of {}", quote(schedule_.names[name]), subject.type->name()));
}

// Only `configure` knows whether it wants a unique_ptr, so its own nested objects are made ready for one.
void Checker::hold_for_configure(const Operand& value) {
  if (value.is_constant || value.origin != nullptr) return;
  if (value.kind != Operand::Kind::object) {
    for (const Operand& item : value.items) hold_for_configure(item);
    return;
  }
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
  const Overloads usable = subject.is_const ? const_ones(group->methods) : Overloads();
  const auto choose = [&] {
    return resolver_.choose(subject.is_const ? usable : group->methods, call, schedule_.arguments);
  };
  if (const Action* action = resolver_.choose_with(choose)) {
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
  if (subject.is_const && !action.function->is_const) {
    report_
        .error(Code::type_mismatch, place_of(span),
               fmt::format("{} would change the object, which is const", signature_of(action)))
        .note("its factory returns a pointer to const");
  }
  if (action.drops_error) {
    report_
        .warning(Code::dropped_error, place_of(span),
                 fmt::format("the error code that {} returns is dropped", signature_of(action)))
        .note(
            fmt::format("let a failure stop the start with add_status<{}>()", spelled(*action.function->returns.type)));
  }
  for (const Claim& claim : resolver_.claims()) {
    if (claim.kind == Claim::Kind::text) {
      warn_of_bare_word(claim.text, claim.place);
    } else if (claim.kind == Claim::Kind::bound) {
      schedule_.objects[claim.slot].is_unread = true;
    } else {
      ObjectInfo& object = schedule_.objects[claim.slot];
      object.is_sole = object.is_given_away = true;
      object.is_listed = false;
      if (object.name != no_symbol) given_away_.push_back(claim.slot);
    }
  }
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
