#include "bind/autowire.hpp"

#include <algorithm>
#include <charconv>

#include "bind/resolver.hpp"
#include "catalog/spelling.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

namespace {

constexpr std::size_t most_candidates = 10;

std::string describe_parameter(const Action& constructor, std::size_t index) {
  const std::vector<std::string>& names = constructor.routine->parameter_names;
  const std::string type = spelled(constructor.function->parameters[index]);
  return index < names.size() && !names[index].empty() ? fmt::format("the parameter '{} {}'", type, names[index])
                                                       : fmt::format("parameter {}, '{}'", index + 1, type);
}

}  // namespace

std::optional<Want> want_of(const Catalog& catalog, Parameter parameter, bool may_be_sequence) {
  const Type& type = catalog.defined(*parameter.type);
  if (parameter.takes_ownership || type.kind == Kind::unique) return std::nullopt;
  if (type.kind == Kind::optional) return want_of(catalog, {type.parts[0]}, false);
  if (type.kind == Kind::sequence || type.kind == Kind::set ||
      (type.kind == Kind::span && type.size == std::dynamic_extent)) {
    std::optional<Want> item = may_be_sequence ? want_of(catalog, {type.parts[0]}, false) : std::nullopt;
    if (item) item->is_sequence = true;
    return item;
  }
  const Type& core = is_handle(type.kind) ? catalog.defined(*type.parts[0]) : type;
  if (core.kind != Kind::object || (core.form != Form::plain && core.form != Form::declared)) return std::nullopt;
  if (is_handle(type.kind)) return Want{&core, type.points_to_const};
  if (parameter.passing == Passing::rvalue_reference || (parameter.passing == Passing::by_value && !core.copyable))
    return std::nullopt;
  return Want{&core, parameter.passing != Passing::reference};
}

// Each value by position goes to the first parameter that it fits and that leaves a place for the others.
// Where the format asks for autowiring, a label may be a parameter's index.
bool Autowirer::place_values(const Item& item, Wiring& wiring) {
  const Function& function = *wiring.constructor->function;
  const Call call{definition_->values_of(item), definition_->labels_of(item), {}};
  const auto fits = [&](const Operand& value, Parameter parameter) {
    Match match;
    return matcher_.match_alone(value, parameter, match, conversions_of(*definition_));
  };
  std::vector<std::size_t> positions;
  std::vector<std::string> names = wiring.constructor->routine->parameter_names;
  names.resize(function.arity);
  for (const Label& label : definition_->head.is_autowired ? call.labels : call.labels.first(0)) {
    std::size_t index = names.size();
    std::from_chars(label.name.data(), label.name.data() + label.name.size(), index);
    if (index < names.size()) names[index] = label.name;
  }
  if (!assign_positions(call, names, function.arity, positions)) return false;
  wiring.values.assign(function.arity, Edge::no_value);
  std::vector<std::uint32_t> in_order;
  for (std::uint32_t i = 0; i < positions.size(); ++i) {
    if (call.labels.empty() || call.labels[i].name.empty()) {
      in_order.push_back(item.first_value + i);
    } else if (fits(call.operands[i], function.parameters[positions[i]])) {
      wiring.values[positions[i]] = item.first_value + i;
    } else {
      return false;
    }
  }
  std::vector<bool> has_failed((function.arity + 1) * (in_order.size() + 1));
  const auto place = [&](const auto& self, std::size_t parameter, std::size_t value) -> bool {
    if (parameter == function.arity) return value == in_order.size();
    if (wiring.values[parameter] != Edge::no_value) return self(self, parameter + 1, value);
    const std::size_t state = parameter * (in_order.size() + 1) + value;
    if (has_failed[state]) return false;
    if (value < in_order.size() && fits(definition_->values[in_order[value]], function.parameters[parameter]) &&
        self(self, parameter + 1, value + 1)) {
      wiring.values[parameter] = in_order[value];
      return true;
    }
    has_failed[state] =
        !want_of(*schedule_.catalog, function.parameters[parameter]) || !self(self, parameter + 1, value);
    return !has_failed[state];
  };
  return place(place, 0, 0);
}

std::optional<Want> Autowirer::want_at(const Wiring& wiring, std::size_t parameter) const {
  if (wiring.values[parameter] != Edge::no_value) return std::nullopt;
  return want_of(*schedule_.catalog, wiring.constructor->function->parameters[parameter]);
}

std::vector<Roster::Entry> Autowirer::candidates(const Wiring& wiring, std::size_t parameter, const Want& want) {
  const bool has_preferences = definition_->head.is_autowired;
  const Place place = definition_->place_of(definition_->head.span);
  if (!objects_.may_gather(0, place)) return {};
  const bool needs_all = want.is_sequence || has_preferences;
  std::vector<Roster::Entry> found =
      roster_.named(*want.type->id, want.may_be_const, needs_all ? SIZE_MAX : most_candidates + 1);
  if (needs_all && !objects_.may_gather(found.size(), place)) return {};
  if (!has_preferences) return found;

  const std::vector<std::string>& names = wiring.constructor->routine->parameter_names;
  const auto preference = [&](const Roster::Entry& entry) {
    return definition_->dialect->preference_for(roster_.schedule_of(entry).names.symbols[entry.name],
                                                parameter < names.size() ? std::string_view(names[parameter]) : "");
  };
  int least = 1;
  for (const Roster::Entry& entry : found) least = want.is_sequence ? 1 : std::max(least, preference(entry));
  std::erase_if(found, [&](const Roster::Entry& entry) { return preference(entry) < least; });
  return found;
}

std::size_t Autowirer::first_unmet(const Wiring& wiring, bool may_be_empty) {
  std::size_t index = 0;
  for (; index < wiring.values.size(); ++index) {
    const std::optional<Want> want = want_at(wiring, index);
    if (want && !(want->is_sequence && may_be_empty) && candidates(wiring, index, *want).empty()) break;
  }
  return index;
}

std::vector<Autowirer::Wiring> Autowirer::wirings_of(const Item& item, const Overloads& constructors) {
  std::vector<Wiring> wirings;
  for (const Action* constructor : constructors) {
    Wiring wiring{constructor, {}};
    if (constructor->function->arity > item.end_value - item.first_value && place_values(item, wiring))
      wirings.push_back(std::move(wiring));
  }
  return wirings;
}

Autowirer::Outcome Autowirer::wire_longest(Definition& definition, Item& item, const Class& type,
                                           const Overloads& constructors) {
  definition_ = &definition;
  std::vector<Wiring> wirings = wirings_of(item, constructors);
  std::erase_if(wirings, [&](const Wiring& one) {
    const bool copies =
        one.values.size() == 1 && same_type(*one.constructor->function->parameters[0].type, type.type());
    return copies || first_unmet(one, false) < one.values.size();
  });
  std::size_t longest = 0;
  for (const Wiring& wiring : wirings) longest = std::max(longest, wiring.values.size());
  std::erase_if(wirings, [longest](const Wiring& one) { return one.values.size() < longest; });
  return wirings.empty() ? Outcome() : take_one(item, type, wirings);
}

Autowirer::Outcome Autowirer::wire(Definition& definition, Item& item, const Class& type,
                                   const Overloads& constructors) {
  definition_ = &definition;
  std::vector<Wiring> wirings = wirings_of(item, constructors);
  if (wirings.empty()) return {};
  const auto unmet = std::stable_partition(wirings.begin(), wirings.end(),
                                           [this](const Wiring& one) { return first_unmet(one) == one.values.size(); });
  if (unmet == wirings.begin()) {
    const Place place = definition_->place_of(item.span);
    if (!roster_.has_unknown() && objects_.may_gather(0, place)) report_none(wirings, type, place);
    return {nullptr, true};
  }
  return take_one(item, type, {wirings.begin(), unmet});
}

Autowirer::Outcome Autowirer::take_one(Item& item, const Class& type, std::span<const Wiring> wirings) {
  // The constructors of an aggregate are one, whose last fields may be left out.
  const bool is_aggregate = std::all_of(wirings.begin(), wirings.end(),
                                        [](const Wiring& one) { return one.constructor->routine->is_automatic; });
  if (wirings.size() == 1 || is_aggregate) {
    const Wiring& longest = *std::max_element(
        wirings.begin(), wirings.end(),
        [](const Wiring& left, const Wiring& right) { return left.values.size() < right.values.size(); });
    return fill(item, longest) ? Outcome{longest.constructor} : Outcome{nullptr, true};
  }
  Fault& fault = report_.error(Code::autowire, definition_->place_of(item.span),
                               fmt::format("autowire could call {} constructors of {}", wirings.size(), type.name()));
  for (const Wiring& wiring : wirings) fault.note("candidate: " + signature_of(*wiring.constructor));
  fault.note("choose one by writing its arguments");
  return {nullptr, true};
}

bool Autowirer::fill(Item& item, const Wiring& wiring) {
  const Place place = definition_->place_of(item.span);
  const std::uint32_t first = narrow(definition_->values.size());
  for (std::uint32_t index = 0; index < wiring.values.size(); ++index) {
    const std::optional<Want> want = want_at(wiring, index);
    if (!want) {
      definition_->values.push_back(definition_->values[wiring.values[index]]);
      continue;
    }
    const std::vector<Roster::Entry> found = candidates(wiring, index, *want);
    if (!objects_.may_gather(0, place)) return false;
    if (!want->is_sequence && found.size() > 1) {
      report_several(wiring, index, found, place);
      return false;
    }
    const std::span<Operand> items = objects_.make_items(found.size());
    for (std::size_t i = 0; i < items.size(); ++i) items[i] = objects_.take(found[i], place);
    definition_->values.push_back(want->is_sequence
                                      ? Operand{.kind = Operand::Kind::list, .depth = 1, .items = items, .place = place}
                                      : items[0]);
    definition_->wired.push_back(first + index);
  }
  for (Edge& edge : schedule_.graph.latest_edges()) {
    const auto moved = std::find(wiring.values.begin(), wiring.values.end(), edge.value);
    if (item.has_value(edge.value))
      edge.value = first + narrow(static_cast<std::size_t>(moved - wiring.values.begin()));
  }
  item.first_value = first;
  item.end_value = narrow(definition_->values.size());
  item.has_labels = false;
  return true;
}

void Autowirer::report_none(std::span<const Wiring> wirings, const Class& type, Place place) {
  const bool is_one = wirings.size() == 1;
  Fault fault(
      Code::autowire, place,
      is_one ? "autowire finds no object for " + describe_parameter(*wirings[0].constructor, first_unmet(wirings[0]))
             : fmt::format("autowire finds no objects for any constructor of {}", type.name()));
  for (const Wiring& wiring : wirings) {
    const std::string signature = signature_of(*wiring.constructor);
    fault.note(is_one ? "for " + signature
                      : fmt::format("candidate: {}: nothing fits {}", signature,
                                    describe_parameter(*wiring.constructor, first_unmet(wiring))));
  }
  report_.add(std::move(fault.note(
      definition_->head.is_autowired ? "" : "it takes only objects that have a name and are defined earlier")));
}

void Autowirer::report_several(const Wiring& wiring, std::size_t parameter, std::span<const Roster::Entry> found,
                               Place place) {
  std::vector<std::string> names;
  for (const Roster::Entry& entry : found.last(std::min(found.size(), most_candidates + 1))) {
    const NameTable& table = roster_.schedule_of(entry).names;
    names.push_back(quote(table.symbols[table.shown(entry.name)]));
  }
  if (names.size() > most_candidates) names[0] = "...";
  report_
      .error(Code::autowire, place,
             fmt::format("autowire finds several objects for {}: {}",
                         describe_parameter(*wiring.constructor, parameter), join(names, ", ")))
      .note("for " + signature_of(*wiring.constructor))
      .note(definition_->head.is_autowired ? "give the parameter one of them, or mark one as primary"
                                           : "choose one with: construct reference NAME");
}

}  // namespace bootstrap::detail
