#include "bind/resolver.hpp"

#include <algorithm>

#include "fit/compounds.hpp"
#include "fit/declared.hpp"
#include "fit/twins.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

bool assign_positions(const Call& call, std::span<const std::string> names, std::size_t arity,
                      std::vector<std::size_t>& positions) {
  const std::size_t count = call.operands.size();
  if (count > arity) return false;
  positions.assign(count, arity);
  const auto is_taken = [&](std::size_t position) {
    return std::find(positions.begin(), positions.end(), position) != positions.end();
  };
  for (std::size_t i = 0; i < call.labels.size(); ++i) {
    if (call.labels[i].name.empty()) continue;
    const std::string wanted = folded(call.labels[i].name);
    std::size_t position = 0;
    while (position < names.size() && names[position] != call.labels[i].name) ++position;
    if (position == names.size()) position = 0;
    while (position < names.size() && folded(names[position]) != wanted) ++position;
    if (position == names.size() || is_taken(position)) return false;
    positions[i] = position;
  }
  std::size_t next = 0;
  for (std::size_t& position : positions) {
    if (position != arity) continue;
    while (!call.labels.empty() && is_taken(next)) ++next;
    position = next++;
  }
  return true;
}

const Action* Resolver::choose(const Overloads& overloads, const Call& call, std::vector<Argument>& arguments) {
  const std::size_t count = call.operands.size();
  const Action* only = nullptr;
  for (const Action* action : overloads) {
    if (action->function->arity != count) continue;
    if (only != nullptr || !call.labels.empty()) return choose_among_several(overloads, call, arguments);
    only = action;
  }
  if (only == nullptr) return nullptr;

  // The usual case, with nothing to compare.
  const std::size_t first_mismatch = findings().mismatches.size();
  winner_.first_claim = findings().claims.size();
  bool fits = true;
  for (std::size_t i = 0; i < count; ++i) {
    Match match;
    const std::size_t first_claim = findings().claims.size();
    fits &= matcher_.match(call.operands[i], only->function->parameters[i], match);
    matcher_.stamp_claims(first_claim, i);
    arguments.push_back(match.argument);
  }
  winner_.end_claim = findings().claims.size();
  if (fits) return only;
  arguments.resize(arguments.size() - count);
  attempts_.push_back({only, false, first_mismatch, findings().mismatches.size()});
  return nullptr;
}

const Action* Resolver::choose_by_types(const Overloads& overloads, const Call& call, std::span<Operand> reordered,
                                        std::vector<Argument>& arguments) {
  const auto has_type = [](const Label& label) { return !label.type.empty(); };
  if (std::any_of(call.labels.begin(), call.labels.end(), has_type)) {
    needs_declared_types_ = true;
    const Action* const action = choose_in_any_order(overloads, call, reordered, arguments);
    needs_declared_types_ = false;
    if (action != nullptr || is_tie()) return action;
    start_over();
  }
  return choose_in_any_order(overloads, call, reordered, arguments);
}

// The first order of the values without a name that fits. Quoted ones without a type keep theirs among each other, as
// text fits too much. If none does, what is left to explain is the order as written.
const Action* Resolver::choose_in_any_order(const Overloads& overloads, const Call& call, std::span<Operand> reordered,
                                            std::vector<Argument>& arguments) {
  if (const Action* action = choose(overloads, call, arguments); action != nullptr || is_tie() || reordered.empty())
    return action;
  constexpr std::size_t most_reordered = 6;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    if (call.labels.empty() || call.labels[i].name.empty()) places.push_back(i);
  }
  if (attempts_.empty() || places.size() > most_reordered) return nullptr;
  std::vector<Operand> operands(call.operands.begin(), call.operands.end());
  std::vector<Label> labels(call.labels.begin(), call.labels.end());
  for (std::vector<std::size_t> order = places; std::next_permutation(order.begin(), order.end());) {
    std::vector<std::size_t> quoted;
    for (std::size_t i = 0; i < order.size(); ++i) {
      operands[places[i]] = call.operands[order[i]];
      if (!labels.empty()) labels[places[i]] = call.labels[order[i]];
      const Operand& value = call.operands[order[i]];
      if (value.kind == Operand::Kind::quoted && !(value.is_typed && needs_declared_types_)) quoted.push_back(order[i]);
    }
    if (!std::is_sorted(quoted.begin(), quoted.end())) continue;
    start_over();
    if (const Action* action = choose(overloads, {operands, labels, call.place, call.name}, arguments)) {
      std::copy(operands.begin(), operands.end(), reordered.begin());
      return action;
    }
  }
  start_over();
  return choose(overloads, call, arguments);
}

const Action* Resolver::choose_fields(const Class& type, const Call& call, std::span<const std::size_t> positions,
                                      std::vector<Argument>& arguments) {
  std::vector<const Operand*> values;
  values.reserve(call.operands.size());
  for (const Operand& value : call.operands) values.push_back(&value);
  Operand whole;
  whole.place = call.place;
  start_over();
  Match match;
  if (!match_fields(matcher_, values, positions, whole, type, match)) return nullptr;
  winner_ = {.end_claim = findings().claims.size()};
  arguments.push_back(match.argument);
  return type.members().fields.assemble;
}

const Action* Resolver::choose_among_several(const Overloads& overloads, const Call& call,
                                             std::vector<Argument>& arguments) {
  const std::size_t count = call.operands.size();
  const std::size_t first = attempts_.size();
  matches_.clear();
  parameters_.clear();
  best_.clear();
  for (const Action* action : overloads) {
    if (action->function->arity == count) attempt(*action, call);
  }

  const std::span<const Attempt> tried = std::span(attempts_).subspan(first);
  for (const Attempt& candidate : tried) {
    const auto is_better = [&](const Attempt& other) { return other.fits && beats(other, candidate, count); };
    if (candidate.fits && std::none_of(tried.begin(), tried.end(), is_better)) best_.push_back(&candidate);
  }
  if (best_.size() > 1 && !findings().has_invalid_values) break_tie(best_, call);
  if (best_.empty() || (best_.size() > 1 && !findings().has_invalid_values)) {
    for (const Attempt* one : best_) tied_.push_back(one->action);
    return nullptr;
  }
  winner_ = *best_.back();

  const std::span<const Match> matches = std::span(matches_).subspan(winner_.first_match, count);
  for (const Match& match : matches) arguments.push_back(match.argument);
  if (!call.labels.empty()) {
    assign_positions(call, winner_.action->routine->parameter_names, count, positions_);
    for (std::size_t i = 0; i < count; ++i) arguments[arguments.size() - count + positions_[i]] = matches[i].argument;
  }
  return winner_.action;
}

void Resolver::attempt(const Action& action, const Call& call) {
  const Function& function = *action.function;
  const bool has_labels = !call.labels.empty();
  if (has_labels && !assign_positions(call, action.routine->parameter_names, function.arity, positions_)) return;
  Attempt result{&action, true, findings().mismatches.size(), 0, findings().claims.size(), 0, matches_.size()};
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    parameters_.push_back(function.parameters[has_labels ? positions_[i] : i]);
    const std::size_t first_claim = findings().claims.size();
    result.fits &= matcher_.match(call.operands[i], parameters_.back(), matches_.emplace_back());
    if (needs_declared_types_ && !call.labels[i].type.empty())
      result.fits &= has_declared_type(matcher_.catalog(), parameters_.back(), call.labels[i].type);
    matcher_.stamp_claims(first_claim, i);
  }
  result.end_mismatch = findings().mismatches.size();
  result.end_claim = findings().claims.size();
  attempts_.push_back(result);
}

// As in C++: no worse for any value, and better for one.
bool Resolver::beats(const Attempt& left, const Attempt& right, std::size_t count) const {
  bool is_better = false;
  for (std::size_t i = 0; i < count; ++i) {
    const Rank mine = matches_[left.first_match + i].rank;
    const Rank theirs = matches_[right.first_match + i].rank;
    if (mine > theirs) return false;
    is_better |= mine < theirs;
  }
  if (is_better) return true;
  if (left.action->distance != right.action->distance) return left.action->distance < right.action->distance;
  return left.action->role == Action::Role::assign && right.action->role == Action::Role::append;
}

// Within one round of `choose_with`.
void Resolver::start_over() {
  const bool lacked_extended = findings().lacks_extended;
  const bool lacked_loose = findings().lacks_loose;
  reset(conversions());
  matcher_.findings().lacks_loose = lacked_loose;
  matcher_.findings().lacks_extended = lacked_extended;
}

void Resolver::break_tie(std::vector<const Attempt*>& tied, const Call& call) const {
  const auto is_misspelt = [&](const Attempt* one) { return !is_spelled(*one->action, call.name); };
  if (!std::all_of(tied.begin(), tied.end(), is_misspelt)) std::erase_if(tied, is_misspelt);
  const std::vector<const Attempt*> all = tied;
  std::erase_if(tied, [&](const Attempt* one) {
    return std::any_of(all.begin(), all.end(),
                       [&](const Attempt* other) { return is_better_twin(*other, *one, call); });
  });
  // Each may be beaten by another, in a ring.
  if (tied.empty()) tied = all;
}

bool Resolver::is_better_twin(const Attempt& left, const Attempt& right, const Call& call) const {
  bool is_better = false;
  bool is_same = true;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    if (matches_[left.first_match + i].rank != matches_[right.first_match + i].rank) return false;
    const Parameter mine = parameters_[left.first_match + i];
    const Parameter theirs = parameters_[right.first_match + i];
    const std::weak_ordering order = compare_twins(matcher_, call.operands[i], mine, theirs);
    if (std::is_gt(order)) return false;
    is_better |= std::is_lt(order);
    is_same &= same_type(*mine.type, *theirs.type);
  }
  return is_better || (is_same && !left.action->function->is_const && right.action->function->is_const);
}

}  // namespace bootstrap::detail
