#include "bind/bind.hpp"

#include "bind/set_arguments.hpp"
#include "erasure/releasable.hpp"
#include "plan/shutdown.hpp"

namespace bootstrap::detail {

Binder::Binder(Schedule& schedule, ClassFinder classes, const VisibleNames& names, const Scope* outer,
               bool may_leave_out, Report& report)
    : schedule_(schedule),
      classes_(std::move(classes)),
      report_(report),
      members_(schedule.names.symbols),
      roster_(schedule, names, outer),
      objects_(schedule, classes_, members_, roster_, report),
      plain_(schedule, members_, names),
      calls_(schedule, objects_, members_, roster_, names, report),
      targets_(schedule, objects_, members_, calls_, report),
      may_leave_out_(may_leave_out) {}

void Binder::expect(const FileSizes& sizes) {
  schedule_.graph.reserve(sizes.objects, sizes.objects);
  reserve_more(schedule_.procedures, sizes.objects + 1);
  reserve_more(schedule_.objects, sizes.objects);
  reserve_more(schedule_.steps, sizes.commands);
  reserve_more(schedule_.arguments, sizes.values);
}

[[gnu::flatten]] void Binder::bind(Definition& definition) {
  const bool is_replaced = definition.role == Node::Role::object && definition.replacement != nullptr;
  schedule_.add_node({definition.source, definition.role, definition.head.is_on_demand, is_replaced});
  may_leave_out_ |= definition.head.is_on_demand;
  objects_.begin();
  calls_.begin(definition);
  const bool has_sources = definition.has_sources();
  if (has_sources) add_sources(definition);
  switch (definition.role) {
    case Node::Role::object:
      definition.head.has_maker ? from_target(definition) : object(definition);
      break;
    case Node::Role::extension:
      from_target(definition);
      break;
    case Node::Role::let:
      value(definition);
      break;
    case Node::Role::import:
      break;
  }
  // Only now is it known which values are overridden.
  if (has_sources) add_uses(definition);
}

// What a fault must not show.
[[gnu::noinline]] void Binder::add_sources(const Definition& definition) {
  for (const NameUse& use : definition.uses) {
    if (use.found.load != nullptr)
      objects_.add_outer_edge(*use.found.load, use.found.names->node_of(use.found.binding));
  }
  for (const SecretUse& secret : definition.secrets)
    schedule_.secrets.push_back({definition.node, secret.variable, secret.text});
}

[[gnu::noinline]] void Binder::add_uses(Definition& definition) {
  for (const NameUse& use : definition.uses) {
    if (use.found.load != nullptr) continue;
    schedule_.graph.add_edge({.to = use.found.names->node_of(use.found.binding),
                              .span = use.span,
                              .kind = Edge::Kind::names,
                              .is_overridden = use.is_overridden,
                              .value = Edge::no_value});
  }
  for (UnsetVariable& unset : definition.unset_variables) report_excusable(std::move(unset.fault));
}

void Binder::object(Definition& definition) {
  const Vocabulary::Choice choice = choose_class(definition);
  Subject subject{choice.type, schedule_.add_slot(), choice.is_configurable,
                  choice.type != nullptr && !choice.is_configurable};
  if (subject.is_configurable) {
    schedule_.procedures.back().has_factory = true;
    schedule_.add_slot();
  }
  Item& construct = definition.items.front();
  if (may_leave_out_ && subject.takes_shortcuts)
    move_settings_to_arguments(definition, construct, choice.type, *choice.constructors, schedule_.names);
  if (!subject.takes_shortcuts || !plain_.construct(definition, construct, choice))
    calls_.construct(subject, construct, choice);
  add_items(definition, subject);
  ObjectInfo& info = schedule_.objects[subject.slot];
  info.type = subject.type != nullptr ? &subject.type->type() : nullptr;
  info.registered = subject.type;
  describe_object(definition, subject);
}

[[gnu::noinline]] void Binder::from_target(Definition& definition) {
  const Schedule::Mark start = schedule_.mark();
  Subject subject = definition.head.has_maker ? targets_.made(definition) : targets_.extended(definition);
  add_items(definition, subject);
  targets_.finish(definition, subject);
  if (definition.head.has_maker) return describe_object(definition, subject);
  if (definition.items.front().status == Item::Status::overridden) schedule_.drop_since(start);
}

void Binder::add_items(Definition& definition, Subject& subject) {
  for (Item& item : std::span(definition.items).subspan(1)) {
    const bool is_quick = subject.takes_shortcuts;
    if (item.op == Command::Op::with) {
      if (!is_quick || !plain_.property(definition, item, *subject.type)) calls_.property(subject, item);
    } else if (item.op == Command::Op::needs) {
      needs(definition, item);
    } else if (item.op != Command::Op::call || !is_quick || !plain_.call(definition, item, *subject.type)) {
      calls_.method(subject, item);
    }
  }
}

// The values go to no parameter.
[[gnu::noinline]] void Binder::needs(Definition& definition, const Item& item) {
  const Schedule::Mark start = schedule_.mark();
  objects_.resolve(definition, item);
  objects_.add_edges(definition, item, Edge::Kind::names);
  if (item.status == Item::Status::overridden) schedule_.drop_since(start);
}

void Binder::describe_object(const Definition& definition, const Subject& subject) {
  ObjectInfo& info = schedule_.objects[subject.slot];
  info.name = definition.name;
  info.is_local = definition.is_local;
  info.span = definition.name_span;
  info.is_private = definition.head.is_nested && definition.name == no_symbol;
  info.is_listed = !info.is_private && !definition.is_unlisted;
  info.has_finally = subject.has_finally;
  info.is_const = subject.is_const;
  info.shares_from_this = subject.shares_from_this;
  info.must_be_shared = subject.needs_sharing || subject.is_configurable;
  if (subject.is_configurable) {
    const Action* action = subject.type->members().configure;
    schedule_.steps.emplace_back(Step::Op::configure, definition.head.span, *action);
    info.type = action->function->result;
    info.registered = schedule_.catalog->find_class(*info.type->id);
    info.is_const = action->function->result_is_const;
  }
  if (definition.replacement != nullptr)
    replace(subject.slot, *definition.replacement, definition.place_of(definition.name_span));
}

[[gnu::noinline]] void Binder::value(Definition& definition) {
  if (definition.replacement != nullptr)
    replace(schedule_.add_slot(), *definition.replacement, definition.values.back().place);
  for (const Item& item : definition.items) needs(definition, item);
  schedule_.let_values.push_back(definition.values.back());
}

Vocabulary::Choice Binder::choose_class(const Definition& definition) {
  const Item& construct = definition.items.front();
  if (construct.name == no_symbol) return {};
  const Vocabulary::Choice choice = classes_.choose(construct.name);
  if (choice.type == nullptr)
    report_excusable(
        classes_.explain(schedule_.names.symbols[construct.name], definition.place_of(construct.span), report_));
  return choice;
}

[[gnu::noinline]] void Binder::replace(std::uint32_t slot, const GivenObject& object, Place place) {
  if (custody_of(object.owner) != Custody::released) return schedule_.give(slot, object);
  report_.error(Code::bad_option, place, "an earlier run has given this object's replacement to a unique_ptr")
      .note("make a new one for each run");
  schedule_.objects[slot].type = nullptr;
}

[[gnu::noinline]] void Binder::report_excusable(Fault fault) {
  report_.annotate(fault);
  if (may_leave_out_) {
    excusable_.push_back({schedule_.graph.last(), std::move(fault)});
  } else {
    report_.add(std::move(fault));
  }
}

void Binder::finish(const std::optional<std::vector<std::string>>& only, bool names_are_complete) {
  schedule_.close();
  roster_.unlist_helpers();
  if (may_leave_out_) select_nodes(schedule_, only, names_are_complete, std::move(excusable_), report_);
  if (targets_.has_guests()) plan_shutdown(schedule_, report_);
  // The name of what is given away has served `set` and `replace`.
  for (const std::uint32_t slot : calls_.given_away()) {
    const ObjectInfo& object = schedule_.objects[slot];
    const auto secret = schedule_.names.secret_names.find(object.node);
    Binding& binding =
        schedule_.names.bindings[secret != schedule_.names.secret_names.end() ? secret->second : object.name];
    if (binding.is({Binding::Kind::object, {}, object.node})) binding = {};
  }
}

}  // namespace bootstrap::detail
