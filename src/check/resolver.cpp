#include "check/resolver.hpp"

#include <algorithm>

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
  winner_.first_claim = findings().given_away.size();
  bool fits = true;
  for (std::size_t i = 0; i < count; ++i) {
    Match match;
    fits &= matcher_.match(call.operands[i], only->function->parameters[i], match);
    arguments.push_back(match.argument);
  }
  winner_.end_claim = findings().given_away.size();
  if (fits) return only;
  arguments.resize(arguments.size() - count);
  attempts_.push_back({only, false, first_mismatch, findings().mismatches.size()});
  return nullptr;
}

const Action* Resolver::choose_in_other_order(const Overloads& overloads, const Call& call,
                                              std::span<Operand> reordered, std::vector<Argument>& arguments) {
  constexpr std::size_t most_reordered = 6;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    if (call.labels.empty() || call.labels[i].name.empty()) places.push_back(i);
  }
  if (attempts_.empty() || places.size() > most_reordered) return nullptr;
  std::vector<Operand> operands(call.operands.begin(), call.operands.end());
  for (std::vector<std::size_t> order = places; std::next_permutation(order.begin(), order.end());) {
    std::vector<std::size_t> quoted;
    for (std::size_t i = 0; i < order.size(); ++i) {
      operands[places[i]] = call.operands[order[i]];
      if (call.operands[order[i]].kind == Operand::Kind::quoted) quoted.push_back(order[i]);
    }
    if (!std::is_sorted(quoted.begin(), quoted.end())) continue;
    reset();
    if (const Action* action = choose(overloads, {operands, call.labels, call.place}, arguments)) {
      std::copy(operands.begin(), operands.end(), reordered.begin());
      return action;
    }
  }
  reset();
  return choose(overloads, call, arguments);
}

const Action* Resolver::choose_among_several(const Overloads& overloads, const Call& call,
                                             std::vector<Argument>& arguments) {
  const std::size_t count = call.operands.size();
  const std::size_t first = attempts_.size();
  matches_.clear();
  for (const Action* action : overloads) {
    if (action->function->arity == count) attempt(*action, call);
  }

  const std::span<const Attempt> tried = std::span(attempts_).subspan(first);
  for (const Attempt& candidate : tried) {
    const auto is_better = [&](const Attempt& other) { return other.fits && beats(other, candidate, count); };
    if (!candidate.fits || std::any_of(tried.begin(), tried.end(), is_better)) continue;
    tied_.push_back(candidate.action);
    winner_ = candidate;
  }
  if (tied_.empty() || (tied_.size() > 1 && !findings().has_invalid_values)) return nullptr;
  tied_.clear();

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
  Attempt result{&action, true, findings().mismatches.size(), 0, findings().given_away.size(), 0, matches_.size()};
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    result.fits &=
        matcher_.match(call.operands[i], function.parameters[has_labels ? positions_[i] : i], matches_.emplace_back());
  }
  result.end_mismatch = findings().mismatches.size();
  result.end_claim = findings().given_away.size();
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

}  // namespace bootstrap::detail
