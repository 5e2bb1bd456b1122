#include "bind/calls.hpp"

#include <algorithm>

#include "catalog/spelling.hpp"
#include "expand/bare_words.hpp"
#include "expand/override_index.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

Fault refused_item(const Class& type, std::string_view keyword, Place place) {
  return Fault(Code::configurable_item, place,
               fmt::format("{} is a Configurable, and takes no '{}'", type.name(), keyword))
      .note("it makes its product from 'with' items alone");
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

Edge::Kind edge_kind_of(Use use) {
  switch (use) {
    case Use::read:
      return Edge::Kind::borrows_const;
    case Use::change:
      return Edge::Kind::borrows;
    case Use::share_const:
    case Use::share:
      return Edge::Kind::shares;
    case Use::copy:
      return Edge::Kind::copies;
    case Use::own_const:
    case Use::own:
    case Use::move:
      break;
  }
  return Edge::Kind::owns;
}

}  // namespace

CallBinder::CallBinder(Schedule& schedule, ObjectResolver& objects, MemberFinder& members, Roster& roster,
                       const VisibleNames& names, Report& report)
    : schedule_(schedule),
      objects_(objects),
      members_(members),
      names_(names),
      report_(report),
      resolver_(Matcher(*schedule.catalog, schedule.objects, *schedule.storage, Matcher::Takes::once)),
      faults_(schedule, resolver_, names, report),
      autowirer_(schedule, objects, roster, report) {}

Call CallBinder::call_of(const Item& item) {
  Definition& definition = *definition_;
  objects_.resolve(definition, item);
  resolver_.allow(conversions_of(definition));
  return {definition.values_of(item),
          item.op != Command::Op::with ? definition.labels_of(item) : std::span<const Label>(),
          definition.place_of(item.span), schedule_.names.symbols[item.name]};
}

void CallBinder::construct(Subject& subject, Item& item, const Vocabulary::Choice& choice) {
  Call call = call_of(item);
  if (subject.type == nullptr || definition_->head.is_damaged) return give_up(item);
  if (choice.is_factory) call.name = last_part(call.name);
  if (subject.is_configurable && !call.operands.empty()) {
    report_.add(refused_item(*subject.type, "construct", call.operands[0].place));
    return give_up(item);
  }
  const Fields& fields = subject.type->members().fields;
  const bool has_fields =
      !choice.is_factory && fields.ordered > 0 && fields.assemble != nullptr && !call.operands.empty();
  const bool has_fixed_fields = subject.type->declaration()->record.has_fixed_fields;
  const auto choose_constructor = [&] { return choose_maker(*choice.constructors, item, call); };
  Autowirer::Outcome wired;
  if (definition_->head.is_autowired)
    wired = autowirer_.wire_longest(*definition_, item, *subject.type, *choice.constructors);
  const Action* action = nullptr;
  if (wired.is_open()) {
    action = resolver_.choose_with([&] {
      const Action* found = choose_constructor();
      const bool may_assemble = has_fields && (!has_fixed_fields || resolver_.may_extend());
      return found != nullptr || resolver_.is_tie() || !may_assemble ? found : choose_fields(*subject.type, call);
    });
    if (action == nullptr && (definition_->is_autowired || definition_->head.is_autowired) && !resolver_.is_tie())
      wired = autowirer_.wire(*definition_, item, *subject.type, *choice.constructors);
  }
  if (wired.is_reported) return give_up(item);
  if (wired.constructor != nullptr) {
    call = {definition_->values_of(item), {}, call.place, call.name};
    action = resolver_.choose_with([&] { return resolver_.choose({wired.constructor}, call, schedule_.arguments); });
  }
  if (action != nullptr) {
    const Product& product = *action->function->product;
    subject.needs_sharing |= product.yield == Product::Yield::shared;
    subject.shares_from_this = product.adopt != nullptr || product.has_own_owner;
    schedule_.objects[subject.slot].has_own_owner = product.has_own_owner;
    add_step(subject, Step::Op::construct, *action, item);
    subject.is_const = action->function->result_is_const;
    subject.takes_shortcuts &= !subject.is_const && !subject.shares_from_this;
    return;
  }
  give_up(item);
  if (has_fields && !resolver_.is_tie()) {
    if (!has_fixed_fields || !call.labels.empty()) return faults_.fields(*subject.type, call, *definition_->dialect);
    resolver_.choose_with(choose_constructor);
  }
  faults_.construction(*subject.type, *choice.constructors, choice.is_factory, call, *definition_->dialect);
}

const Action* CallBinder::make(Subject& maker, const Item& item, const MemberGroup& group) {
  const Call call = call_of(item);
  Overloads methods = maker.is_const ? const_ones(group.methods) : group.methods;
  std::erase_if(methods, [](const Action* action) {
    return action->function->result == nullptr || action->function->result->kind != Kind::object;
  });
  if (methods.empty()) {
    report_.error(Code::type_mismatch, call.place, signature_of(*group.methods.front()) + " returns no object")
        .note("run it with 'call', in an 'extend'");
  } else if (const Action* action = resolver_.choose_with([&] { return choose_maker(methods, item, call); })) {
    add_step(maker, Step::Op::make, *action, item);
    return action;
  } else {
    faults_.mismatch(methods, call, fmt::format("method {} of {}", quote(call.name), maker.type->name()),
                     *definition_->dialect);
  }
  give_up(item);
  return nullptr;
}

const Action* CallBinder::choose_maker(const Overloads& overloads, const Item& item, const Call& call) {
  const std::span<Operand> reordered =
      definition_->head.is_unordered ? definition_->values_of(item) : std::span<Operand>();
  return resolver_.choose_by_types(overloads, call, reordered, schedule_.arguments);
}

const Action* CallBinder::choose_fields(const Class& type, const Call& call) {
  const bool has_places = assign_positions(call, field_names(type, call), type.members().fields.ordered, positions_);
  return has_places ? resolver_.choose_fields(type, call, positions_, schedule_.arguments) : nullptr;
}

const Action* CallBinder::choose_setter(const Subject& subject, const MemberGroup::Setters& setters, const Call& call) {
  return resolver_.choose_with([&]() -> const Action* {
    // Whatever no setter takes fits `configure`.
    const bool is_for_configure = subject.is_configurable && call.operands[0].kind != Operand::Kind::method;
    if (is_for_configure && resolver_.conversions() != Conversions::basic) return nullptr;
    for (const Overloads& tier : setters) {
      const Action* action = tier.empty() ? nullptr : resolver_.choose(tier, call, schedule_.arguments);
      if (action != nullptr || resolver_.is_tie()) return action;
    }
    return nullptr;
  });
}

// Where a format sets a list whole, a field is added to only if nothing else takes the value.
const Action* CallBinder::choose_whole_list(const Subject& subject, const MemberGroup& group, const Call& call) {
  const auto adds = [](const Action* setter) { return setter->role == Action::Role::append; };
  const Overloads& fields = group.setters[MemberGroup::plain];
  if (std::none_of(fields.begin(), fields.end(), adds)) return choose_setter(subject, group.setters, call);
  MemberGroup::Setters whole = group.setters;
  std::erase_if(whole[MemberGroup::plain], adds);
  const Action* const action = choose_setter(subject, whole, call);
  return action != nullptr ? action : choose_setter(subject, group.setters, call);
}

// For a single value that would be added, where it stands for a whole list. The arguments end with that value's.
const Action* CallBinder::choose_as_list(const Subject& subject, const MemberGroup& group, const Call& call) {
  const Operand list{.kind = Operand::Kind::list, .items = call.operands};
  schedule_.arguments.pop_back();
  const Action* action = choose_setter(subject, group.setters, {{&list, 1}, {}, call.place, call.name});
  if (action != nullptr && !appends(group, action)) return action;
  if (action != nullptr) schedule_.arguments.pop_back();
  return choose_setter(subject, group.setters, call);
}

void CallBinder::property(Subject& subject, Item& item) {
  const Schedule::Mark start = schedule_.mark();
  if (item.has_labels) {
    assign_through_path(subject, item);
  } else {
    assign(subject, item,
           {.slot = item.name, .text = schedule_.names.symbols[item.name], .place = definition_->place_of(item.span)});
  }
  if (item.status == Item::Status::overridden) schedule_.drop_since(start);
}

void CallBinder::assign_through_path(Subject& subject, Item& item) {
  if (subject.type == nullptr) return skip(item);
  std::vector<Operand> names{
      {.slot = item.name, .text = schedule_.names.symbols[item.name], .place = definition_->place_of(item.span)}};
  const std::span<const Operand> rest = definition_->labels[item.first_value].path;
  names.insert(names.end(), rest.begin(), rest.end());
  const MemberGroup* const first = item.name != no_symbol ? members_.find(*subject.type, item.name) : nullptr;
  if (item.status == Item::Status::added &&
      (first == nullptr || (first->readers[0].empty() && first->readers[1].empty()))) {
    return set_aside(item, *subject.type, names[0]);
  }

  const std::uint32_t start = subject.slot + (subject.is_configurable ? 1 : 0);
  if (!subject.is_target) {
    ObjectInfo& own = schedule_.objects[start];
    own.type = &subject.type->type();
    own.registered = subject.type;
    own.is_const = subject.is_const;
  }
  const std::uint32_t first_slot = narrow(schedule_.objects.size());
  const std::size_t first_step = schedule_.steps.size();
  const Operand part = objects_.part_of(object_at(start, {}), std::span(names).first(rest.size()), *definition_, item);
  objects_.note_targets(first_slot);
  if (part.kind == Operand::Kind::invalid) return skip(item);
  const ObjectInfo info = schedule_.objects[part.slot];
  if (info.registered == nullptr) {
    report_.add(unregistered(Code::unknown_property, *info.type, names.back().text, names.back().place));
    return skip(item);
  }
  Subject target{.type = info.registered,
                 .slot = part.slot,
                 .is_const = info.is_const,
                 .is_target = true,
                 .is_outer = subject.is_outer,
                 .first_loan = subject.first_loan};
  assign(target, item, names.back());
  subject.first_loan = target.first_loan;
  for (const Step& step : std::span(schedule_.steps).subspan(first_step))
    subject.needs_sharing |= step.action->function->shares_self;
}

void CallBinder::set_aside(Item& item, const Class& type, const Operand& name) {
  Fault fault = unknown_member(Code::unknown_property, type, name.text, name.place);
  fault.message += ", which " + origin_of(*item.setting) + " names";
  stray_settings_.push_back({item.setting, std::string(name.text), item.has_labels, std::move(fault)});
  item.status = Item::Status::overridden;
}

void CallBinder::assign(Subject& subject, Item& item, const Operand& name) {
  const Call call{call_of(item).operands, {}, name.place, name.text};
  if (subject.type == nullptr || report_.is_full()) return give_up(item);
  const bool uses_setters = !subject.is_configurable || subject.type->declaration()->record.use_setters;
  const MemberGroup* group = uses_setters && name.slot != no_symbol ? members_.find(*subject.type, name.slot) : nullptr;
  resolver_.reset(Conversions::basic);
  const bool sets_whole = item.status != Item::Status::added && definition_->dialect->has_loose_lists();
  const Action* action = group == nullptr ? nullptr
                         : sets_whole     ? choose_whole_list(subject, *group, call)
                                          : choose_setter(subject, group->setters, call);
  const bool is_for_configure =
      action == nullptr && subject.is_configurable && !resolver_.is_tie() && item.name != no_symbol;

  if (item.status == Item::Status::overridden) {
    // A value that is not known counts as a list, so that nothing of the class's defaults comes back.
    if (action != nullptr && !appends(*group, action)) replaced_lists_.push_back(item.setting);
    if (action != nullptr || is_for_configure) return give_up(item);
  }
  if (is_for_configure) return leave_to_configure(item, call.operands[0]);
  if (action != nullptr) {
    const bool replaces_list = std::count(replaced_lists_.begin(), replaced_lists_.end(), item.setting) > 0;
    if (replaces_list && appends(*group, action)) action = choose_as_list(subject, *group, call);
    if (action != nullptr) return add_step(subject, Step::Op::with, *action, item);
  }
  give_up(item);
  if (group != nullptr && group->has_setters()) {
    const std::string what = fmt::format("property {} of {}", quote(call.name), subject.type->name());
    return faults_.mismatch(group->all_setters(), call, what, *definition_->dialect);
  }
  if (item.status == Item::Status::added && item.setting->is_from_file()) return set_aside(item, *subject.type, name);
  Fault fault = unknown_member(Code::unknown_property, *subject.type, call.name, call.place);
  if (item.status == Item::Status::added) fault.message += ", which " + origin_of(*item.setting) + " names";
  report_.add(std::move(fault));
}

void CallBinder::leave_to_configure(const Item& item, const Operand& value) {
  schedule_.rest[definition_->node].push_back(
      {schedule_.names.symbols[item.name], copied_to(schedule_.storage->arena, value)});
  warn_of_bare_words(value, names_, *definition_->dialect, report_);
  objects_.add_edges(*definition_, item, Edge::Kind::shares);
  // Only `configure` knows whether it wants a unique_ptr, so its own nested objects are made ready for one.
  for_each_object(value, false, [this](const Operand& part) {
    ObjectInfo& object = schedule_.objects[part.slot];
    if (!part.is_nested) return;
    object.must_be_shared |= object.shares_from_this;
    object.is_uniquely_owned = object.is_private && !object.has_finally && !object.must_be_shared;
  });
}

void CallBinder::method(Subject& subject, const Item& item) {
  const Call call = call_of(item);
  if (subject.type == nullptr || report_.is_full()) return give_up(item);
  const MemberGroup* group = members_.find(*subject.type, item.name);
  const auto takes_nothing = [](const Action* action) { return action->function->arity == 0; };
  if (item.is_optional && (subject.is_configurable || group == nullptr ||
                           std::none_of(group->methods.begin(), group->methods.end(), takes_nothing))) {
    return;
  }
  if (subject.is_configurable || group == nullptr || group->methods.empty()) {
    report_.add(subject.is_configurable ? refused_item(*subject.type, keyword_of(item.op), call.place)
                                        : unknown_member(Code::unknown_method, *subject.type, call.name, call.place));
    return give_up(item);
  }
  const Overloads usable = subject.is_const ? const_ones(group->methods) : Overloads();
  const auto choose = [&] {
    return resolver_.choose(subject.is_const ? usable : group->methods, call, schedule_.arguments);
  };
  if (const Action* action = resolver_.choose_with(choose)) {
    const bool is_finally = item.op == Command::Op::finally;
    subject.has_finally |= is_finally;
    schedule_.procedures.back().has_finally |= is_finally;
    return add_step(subject, is_finally ? Step::Op::finally : Step::Op::call, *action, item);
  }
  give_up(item);
  faults_.method(*subject.type, group->methods, call, *definition_->dialect);
}

void CallBinder::add_step(Subject& subject, Step::Op op, const Action& action, const Item& item) {
  const Place place = definition_->place_of(item.span);
  if (action.is_ambiguous) report_.add(ambiguous_member(action, *subject.type, place));
  subject.needs_sharing |= action.function->shares_self;
  if (subject.is_const && !action.function->is_const) {
    report_
        .error(Code::type_mismatch, place,
               fmt::format("{} would change the object, which is const", signature_of(action)))
        .note(subject.is_target || definition_->head.has_maker ? "" : "its factory returns a pointer to const");
  }
  if (action.drops_error) {
    report_
        .warning(Code::dropped_error, place,
                 fmt::format("the error code that {} returns is dropped", signature_of(action)))
        .note(
            fmt::format("let a failure stop the start with add_status<{}>()", spelled(*action.function->returns.type)));
  }
  const bool shares_self = action.function->shares_self;
  for (const Claim& claim : resolver_.claims())
    take_claim(claim, item, shares_self || subject.shares_from_this, shares_self);
  // An object whose class is not known fits everything, and leaves no claim.
  if (resolver_.findings().has_invalid_values) give_up(item);
  if (subject.is_outer && op != Step::Op::finally && subject.first_loan.source == nullptr && lends())
    subject.first_loan = place;
  if (subject.is_target) schedule_.arguments.push_back(object_argument(subject.slot));
  Step& step = schedule_.steps.emplace_back(op, item.span, action, subject.is_target);
  step.has_late_values = resolver_.findings().has_late_values;
  step.is_at_shutdown = op == Step::Op::finally;
}

// Whether the chosen call may keep a pointer to something of this load.
bool CallBinder::lends() const {
  const std::span<const Claim> claims = resolver_.claims();
  bool has_objects = false;
  for (const Claim& claim : claims) {
    if (claim.kind != Claim::Kind::object) continue;
    has_objects = true;
    if ((claim.use == Use::read || claim.use == Use::change) && objects_.owner_of(claim.slot) != no_node) return true;
  }
  return !has_objects && resolver_.findings().lends;
}

void CallBinder::take_claim(const Claim& claim, const Item& item, bool hands_self, bool hands_self_to_const) {
  if (claim.kind == Claim::Kind::text)
    return warn_of_bare_word(claim.text, claim.place, names_, *definition_->dialect, report_);
  ObjectInfo& object = schedule_.objects[claim.slot];
  if (claim.kind == Claim::Kind::bound) {
    object.is_unread = true;
    return;
  }
  if (claim.use == Use::own || claim.use == Use::own_const) {
    object.is_uniquely_owned = object.is_given_away = true;
    object.is_listed = false;
    if (object.name != no_symbol) given_away_.push_back(claim.slot);
  }
  const bool is_const = claim.use == Use::read || claim.use == Use::share_const || claim.use == Use::copy;
  object.may_be_changed |= !is_const;
  // What the definition has read itself has its edge already.
  if (object.node == definition_->node) return;
  const std::uint32_t value = item.first_value + claim.value;
  Edge edge{.to = object.node,
            .span = span_within(definition_->values[value], claim.place),
            .kind = edge_kind_of(claim.use),
            .is_weak = claim.is_weak,
            .value = value,
            .slot = claim.slot};
  edge.is_const = is_const;
  edge.hands_self = hands_self_to_const || (hands_self && edge.may_change());
  schedule_.graph.add_edge(edge);
}

}  // namespace bootstrap::detail
