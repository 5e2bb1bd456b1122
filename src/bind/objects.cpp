#include "bind/objects.hpp"

#include <algorithm>

#include "bind/call_faults.hpp"
#include "catalog/spelling.hpp"
#include "erasure/frame.hpp"
#include "plan/secrets.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

void ObjectResolver::resolve(Definition& definition, const Item& item) {
  for (std::uint32_t index = item.first_value; index < item.end_value; ++index) {
    Operand& value = definition.values[index];
    if (!value.is_constant) value = resolved(value, {definition, item, index});
  }
}

Operand ObjectResolver::resolved(const Operand& value, const Site& site) {
  Operand result = value;
  switch (value.kind) {
    case Operand::Kind::word:
    case Operand::Kind::quoted:
    case Operand::Kind::invalid:
    case Operand::Kind::object:
    case Operand::Kind::method:
      return value;
    case Operand::Kind::list:
    case Operand::Kind::map:
      if (!value.is_constant) {
        const std::span<Operand> items =
            (site.definition.role == Node::Role::let ? schedule_.storage->arena : scratch_).copy(value.items.span());
        for (Operand& item : items) item = resolved(item, site);
        result.items = items;
      }
      return result;
    case Operand::Kind::definition:
      result = object_of(value, site);
      break;
    case Operand::Kind::let:
      result = schedule_.let_values[value.slot];
      break;
    case Operand::Kind::outer: {
      const FoundName& outer = schedule_.names.outer_names[value.slot];
      result = borrow(outer.load->schedule->operand_of(outer.binding), *outer.load);
      break;
    }
    case Operand::Kind::all:
      result = all_of(value, site);
      break;
    case Operand::Kind::member:
      result = member_of(value, site);
  }
  result.place = value.place;
  result.origin = value.origin;
  return result;
}

Operand ObjectResolver::object_of(const Operand& value, const Site& site) {
  Operand operand = object_at(schedule_.slot_of(value.slot), value.place);
  ObjectInfo& object = schedule_.objects[operand.slot];
  if (value.is_nested) {
    add_edge(operand.slot, operand.slot, Edge::Kind::contains, value.place.span, site);
    operand.is_nested = site.definition.role != Node::Role::let;
    object.is_private &= operand.is_nested;
    object.is_listed |= !operand.is_nested;
  } else if (object.is_given_away) {
    const std::string name = quote(schedule_.names.symbols[object.name]);
    report_.error(Code::ownership, value.place, name + " has been given away, and cannot be referred to")
        .note("the object that it is nested in owns it; reach it through a member of that");
    return {};
  } else {
    object.is_referenced |= site.item.status != Item::Status::overridden;
  }
  return operand;
}

Operand ObjectResolver::all_of(const Operand& value, const Site& site) {
  const std::type_info* const type = classes_.find_type(value.text);
  if (type == nullptr) {
    report_.add(classes_.explain(value.text, value.place, report_));
    return {};
  }
  if (!may_gather(0, value.place)) return {};
  const std::vector<Roster::Entry> entries = roster_.listed(*type);
  if (!may_gather(entries.size(), value.place)) return {};
  Arena& arena = site.definition.role == Node::Role::let ? schedule_.storage->arena : scratch_;
  const std::span<Operand> items = arena.make_array<Operand>(entries.size());
  for (std::size_t i = 0; i < items.size(); ++i) items[i] = take(entries[i], value.place);
  return {.kind = Operand::Kind::list, .depth = 1, .items = items};
}

bool ObjectResolver::may_gather(std::size_t count, Place place) {
  if (gathered_ > limits::expanded_values) return false;
  gathered_ += count;
  if (gathered_ <= limits::expanded_values) return true;
  report_.error(Code::limit, place,
                fmt::format("the lists of 'all' and 'autowire' go past the limit of {} million objects",
                            limits::expanded_values / 1'000'000));
  return false;
}

Operand ObjectResolver::take(const Roster::Entry& entry, Place place) {
  const Operand object = object_at(entry.slot, place);
  if (entry.load == nullptr) {
    schedule_.objects[entry.slot].is_referenced = true;
    return object;
  }
  add_outer_edge(*entry.load, entry.load->schedule->objects[entry.slot].node);
  return borrow(object, *entry.load);
}

void ObjectResolver::add_outer_edge(const BuiltLoad& load, NodeId to) {
  schedule_.outer_edges.push_back({schedule_.graph.last(), to, load.schedule});
  std::vector<std::shared_ptr<const Storage>>& others = schedule_.storage->others;
  if (others.empty() || others.back() != load.schedule->storage) others.push_back(load.schedule->storage);
}

ObjectResolver::Target ObjectResolver::target(Definition& definition, const Item& item, std::size_t rest) {
  const Site site{definition, item, item.first_value};
  const Operand& value = definition.values[item.first_value];
  const bool has_members = value.kind == Operand::Kind::member;
  Operand object = resolved(has_members ? value.items[0] : value, site);
  const std::uint32_t first_slot = object.slot;
  const std::span<const Operand> names =
      has_members ? value.items.subspan(1, value.items.size() - 1 - rest) : std::span<const Operand>();
  if (object.kind != Operand::Kind::object && object.kind != Operand::Kind::invalid) {
    note_origin(report_.error(Code::type_mismatch, object.place,
                              "expected an object, and this is " +
                                  (object.is_literal() ? "text" : explainer_of(schedule_).describe(object))),
                object.origin);
    return {invalid_at(value.place)};
  }
  if (definition.role == Node::Role::extension) {
    // What is replaced takes its `extend`s with it.
    if (object.kind == Operand::Kind::object && schedule_.objects[first_slot].is_from_program)
      return {object, first_slot};
    object = part_of(object, names, definition, item);
  } else {
    for (const Operand& name : names) object = read_member(object, name, false, site);
  }
  object.place = value.place;
  return {object, first_slot};
}

Operand ObjectResolver::part_of(Operand object, std::span<const Operand> names, const Definition& definition,
                                const Item& item) {
  for (const Operand& name : names) {
    object = read_member(object, name, false, {definition, item, item.first_value});
    if (object.kind == Operand::Kind::invalid) break;
    const Action& reader = *schedule_.steps.back().action;
    if (copies_result(*reader.function)) {
      report_
          .error(Code::type_mismatch, name.place,
                 fmt::format("{} returns a copy, so a change to it would be lost", signature_of(reader)))
          .note("set the whole value, or go through a member that returns a reference");
      return invalid_at(name.place);
    }
  }
  return object;
}

void ObjectResolver::note_targets(std::uint32_t first_slot) {
  for (std::uint32_t slot = first_slot; slot < schedule_.objects.size(); ++slot) schedule_.targets.push_back(slot);
}

NodeId ObjectResolver::owner_of(std::uint32_t slot) const {
  for (;;) {
    const ObjectInfo& object = schedule_.objects[slot];
    const bool is_own =
        schedule_.graph[object.node].role == Node::Role::object && slot == schedule_.slot_of(object.node);
    if (is_own || object.is_copy || object.is_from_program) return object.node;
    const auto owner = owners_.find(slot);
    if (owner == owners_.end()) return no_node;
    slot = owner->second;
  }
}

Operand ObjectResolver::member_of(const Operand& value, const Site& site) {
  const Operand owner = resolved(value.items[0], site);
  Operand operand = owner;
  for (const Operand& name : value.items.subspan(1))
    operand = read_member(operand, name, &name == &value.items.back(), site);
  if (operand.kind != Operand::Kind::invalid)
    add_edge(owner.slot, operand.slot, Edge::Kind::reads, value.place.span, site);
  return operand;
}

Operand ObjectResolver::read_member(const Operand& object, const Operand& name, bool is_last, const Site& site) {
  const Place place = name.place;
  if (object.kind != Operand::Kind::object) {
    if (object.kind == Operand::Kind::invalid) return invalid_at(place);
    note_origin(report_.error(Code::unknown_member, place,
                              fmt::format("only an object has members, and this is {}",
                                          object.is_literal() ? "text" : explainer_of(schedule_).describe(object))),
                object.origin);
    return invalid_at(place);
  }
  const ObjectInfo from = schedule_.objects[object.slot];
  if (from.type == nullptr) return invalid_at(place);
  const MemberGroup* group =
      from.registered != nullptr && is_last ? members_.find(*from.registered, name.slot) : nullptr;
  const bool is_method = group != nullptr && !group->methods.empty();
  if (is_method && group->readers[0].empty() && group->readers[1].empty()) {
    return {.kind = Operand::Kind::method, .slot = object.slot, .text = name.text, .place = place};
  }
  const Action* reader = choose_reader(from, name);
  if (reader == nullptr) return invalid_at(place);

  const Function& function = *reader->function;
  const bool is_part_of_const = from.is_const && reader->role == Action::Role::read;
  Operand operand = object_at(schedule_.add_slot(), place);
  ObjectInfo& result = schedule_.objects[operand.slot];
  result.type = &schedule_.catalog->defined(*function.result);
  result.registered = schedule_.catalog->find_class(*result.type->id);
  result.is_const = function.result_is_const || is_part_of_const;
  result.is_field = reader->role == Action::Role::read && function.returns.type->kind == Kind::object;
  result.is_copy = copies_result(function);
  if (site.definition.role != Node::Role::object || site.definition.head.has_maker)
    owners_.emplace(operand.slot, object.slot);
  result.has_referent = has_referent(function);
  if (result.has_referent) {
    ObjectInfo& referent = schedule_.objects[schedule_.add_slot()];
    referent.type = function.returns.type;
    referent.is_const = function.returns.passing == Passing::const_reference || is_part_of_const;
  }
  schedule_.steps.emplace_back(Step::Op::read, place.span, *reader).is_at_shutdown =
      site.item.op == Command::Op::finally;
  schedule_.arguments.push_back(object_argument(object.slot));
  schedule_.arguments.push_back(object_argument(operand.slot));
  // A `let` holds the result, but a parameter may yet turn out to want the method.
  if (is_method && site.definition.role != Node::Role::let) {
    operand.text = name.text;
    operand.items = {schedule_.storage->arena.make(object_at(object.slot, place)), 1};
  }
  return operand;
}

const Action* ObjectResolver::choose_reader(const ObjectInfo& object, const Operand& name) {
  const Place place = name.place;
  const std::string_view spelling = name.text;
  if (object.registered == nullptr) {
    report_.add(unregistered(Code::unknown_member, *object.type, spelling, place));
    return nullptr;
  }
  const MemberGroup* group = members_.find(*object.registered, name.slot);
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

// The value of an earlier load, with a slot of this one for each object in it.
Operand ObjectResolver::borrow(const Operand& operand, const BuiltLoad& load) {
  Operand copy = operand;
  if (operand.kind == Operand::Kind::object || operand.kind == Operand::Kind::method) {
    const ObjectInfo& theirs = load.schedule->objects[operand.slot];
    const Symbol name =
        theirs.name != no_symbol ? schedule_.names.intern(load.schedule->names.symbols[theirs.name]) : no_symbol;
    copy.slot = schedule_.add_slot();
    schedule_.procedures.back().has_outer_objects = true;
    ObjectInfo& ours = schedule_.objects[copy.slot];
    ours.type = theirs.type;
    ours.registered = theirs.registered;
    ours.name = name;
    ours.is_const = theirs.is_const;
    ours.is_field = theirs.is_field;
    ours.has_referent = theirs.has_referent;
    schedule_.borrowed.push_back({copy.slot, &load.slots[operand.slot]});
    if (theirs.has_referent) borrow({.kind = Operand::Kind::object, .slot = operand.slot + 1}, load);
  } else if (!operand.is_constant && !operand.items.empty()) {
    if (!borrowed_items_.contains(operand.items.data())) {
      const std::span<Operand> items = schedule_.storage->arena.copy(operand.items.span());
      for (Operand& item : items) item = borrow(item, load);
      borrowed_items_[operand.items.data()] = items;
    }
    copy.items = borrowed_items_[operand.items.data()];
  }
  return copy;
}

void ObjectResolver::add_edge(std::uint32_t to_slot, std::uint32_t slot, Edge::Kind kind, Span span, const Site& site) {
  const NodeId to = schedule_.objects[to_slot].node;
  if (to == site.definition.node) return;
  schedule_.graph.add_edge({.to = to,
                            .span = span,
                            .kind = kind,
                            .is_overridden = site.item.status == Item::Status::overridden,
                            .value = site.value,
                            .slot = slot});
}

void ObjectResolver::add_edges(Definition& definition, const Item& item, Edge::Kind kind) {
  for (std::uint32_t index = item.first_value; index < item.end_value; ++index) {
    const Operand& whole = definition.values[index];
    // A `let` leads to what it holds by its own edges, and a chain of them would take quadratic time.
    for_each_object(whole, definition.role != Node::Role::let, [&](const Operand& object) {
      add_edge(object.slot, object.slot, kind, span_within(whole, object.place), {definition, item, index});
    });
  }
}

}  // namespace bootstrap::detail
