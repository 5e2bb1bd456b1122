#include "bind/bind.hpp"

#include "erasure/releasable.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail {

Binder::Binder(Schedule& schedule, const Vocabulary& vocabulary, const VisibleNames& names, bool may_leave_out,
               Report& report)
    : schedule_(schedule),
      vocabulary_(vocabulary),
      report_(report),
      members_(schedule.names.symbols),
      objects_(schedule, members_, report),
      plain_(schedule, members_, names),
      calls_(schedule, objects_, members_, names, report),
      may_leave_out_(may_leave_out) {}

void Binder::expect(const CommandList& list) {
  schedule_.graph.reserve(list.object_count, list.object_count);
  reserve_more(schedule_.procedures, list.object_count + 1);
  reserve_more(schedule_.objects, list.object_count);
  reserve_more(schedule_.steps, list.commands.size());
  reserve_more(schedule_.arguments, list.values.size());
}

[[gnu::flatten]] void Binder::bind(Definition& definition) {
  const bool is_replaced = definition.role == Node::Role::object && definition.replacement != nullptr;
  schedule_.add_node({definition.source, definition.role, definition.head.is_on_demand, is_replaced});
  may_leave_out_ |= definition.head.is_on_demand;
  objects_.begin();
  if (!definition.uses.empty() || !definition.secrets.empty() || !definition.unset_variables.empty())
    add_uses(definition);
  switch (definition.role) {
    case Node::Role::object:
      return object(definition);
    case Node::Role::let:
      return value(definition);
    case Node::Role::import:
      return;
  }
}

[[gnu::noinline]] void Binder::add_uses(Definition& definition) {
  for (const NameUse& use : definition.uses) {
    const NodeId to = use.found.names->node_of(use.found.binding);
    if (use.found.load == nullptr) {
      schedule_.graph.add_edge({.to = to,
                                .span = use.span,
                                .kind = Edge::Kind::names,
                                .is_overridden = use.is_overridden,
                                .value = Edge::no_value});
      continue;
    }
    const Schedule& outer = *use.found.load->schedule;
    schedule_.outer_edges.push_back({definition.node, to, &outer});
    std::vector<std::shared_ptr<const Storage>>& others = schedule_.storage->others;
    if (others.empty() || others.back() != outer.storage) others.push_back(outer.storage);
  }
  schedule_.secrets.insert(schedule_.secrets.end(), definition.secrets.begin(), definition.secrets.end());
  for (Fault& fault : definition.unset_variables) report_excusable(std::move(fault));
}

void Binder::object(Definition& definition) {
  const Vocabulary::Choice choice = choose_class(definition);
  Subject subject{choice.type, schedule_.add_slot(), choice.is_configurable,
                  choice.type != nullptr && !choice.is_configurable};
  if (subject.is_configurable) {
    schedule_.procedures.back().has_factory = true;
    schedule_.add_slot();
  }
  calls_.begin(definition);
  for (const Item& item : definition.items) {
    const bool is_quick = subject.takes_shortcuts;
    switch (item.op) {
      case Command::Op::construct:
        if (!is_quick || !plain_.construct(definition, item, choice)) calls_.construct(subject, item, choice);
        break;
      case Command::Op::with:
        if (!is_quick || !plain_.property(definition, item, *subject.type)) calls_.property(subject, item);
        break;
      case Command::Op::call:
        if (!is_quick || !plain_.call(definition, item, *subject.type)) calls_.method(subject, item);
        break;
      case Command::Op::finally:
        calls_.method(subject, item);
        break;
      case Command::Op::needs:
        objects_.resolve(definition, item);
        objects_.add_edges(definition, item, Edge::Kind::names);
        break;
      case Command::Op::bind:
      case Command::Op::let:
      case Command::Op::import:
        break;  // no items of an object
    }
  }
  describe_object(definition, subject);
}

void Binder::describe_object(const Definition& definition, const Subject& subject) {
  ObjectInfo& info = schedule_.objects[subject.slot];
  info.type = subject.type != nullptr ? &subject.type->type() : nullptr;
  info.registered = subject.type;
  info.name = definition.name;
  info.span = definition.name_span;
  info.is_private = definition.head.is_nested && definition.name == no_symbol;
  info.is_listed = !info.is_private;
  info.has_finally = subject.has_finally;
  info.is_const = subject.is_const;
  info.shares_from_this = subject.shares_from_this;
  info.must_be_shared = subject.needs_sharing || subject.is_configurable;
  if (subject.is_configurable) {
    const Action* action = subject.type->members().configure;
    schedule_.steps.push_back({Step::Op::configure, false, false, definition.head.span, action});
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
  for (const Item& item : definition.items) {
    objects_.resolve(definition, item);
    objects_.add_edges(definition, item, Edge::Kind::names);
    if (item.status != Item::Status::overridden) continue;
    schedule_.steps.resize(schedule_.procedures.back().first_step);
    schedule_.arguments.resize(schedule_.procedures.back().first_argument);
  }
  schedule_.let_values.push_back(definition.values.back());
}

Vocabulary::Choice Binder::choose_class(const Definition& definition) {
  const Item& construct = definition.items.front();
  if (construct.name == no_symbol) return {};
  const SharedSymbols& symbols = schedule_.names.symbols;
  const Vocabulary::Choice choice =
      classes_.get(nullptr, construct.name, [&] { return vocabulary_.choose(symbols[construct.name]); });
  if (choice.type == nullptr) {
    const bool with_advice = report_.wants_advice() && ++unknown_classes_ <= limits::faults_shown;
    report_excusable(vocabulary_.explain(symbols[construct.name], definition.place_of(construct.span), with_advice));
  }
  return choice;
}

[[gnu::noinline]] void Binder::replace(std::uint32_t slot, const GivenObject& object, Place place) {
  if (custody_of(object.owner) != Custody::released) return schedule_.give(slot, object);
  report_.error(Code::bad_option, place, "an earlier run has given this object's replacement to a unique_ptr")
      .note("make a new one for each run");
  schedule_.objects[slot].type = nullptr;
}

[[gnu::noinline]] void Binder::report_excusable(Fault fault) {
  if (may_leave_out_) {
    excusable_.push_back({schedule_.graph.last(), std::move(fault)});
  } else {
    report_.add(std::move(fault));
  }
}

void Binder::finish(const std::optional<std::vector<std::string>>& only, bool names_are_complete) {
  schedule_.close();
  if (may_leave_out_) select_nodes(schedule_, only, names_are_complete, std::move(excusable_), report_);
  // The name of what is given away has served `set` and `replace`.
  for (const std::uint32_t slot : calls_.given_away()) {
    const ObjectInfo& object = schedule_.objects[slot];
    Binding& binding = schedule_.names.bindings[object.name];
    if (binding.is({Binding::Kind::object, {}, object.node})) binding = {};
  }
}

}  // namespace bootstrap::detail
