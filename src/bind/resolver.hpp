#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "expand/definition.hpp"
#include "fit/explain.hpp"
#include "fit/matcher.hpp"

namespace bootstrap::detail {

struct Call {
  std::span<const Operand> operands;
  std::span<const Label> labels;  // one for each operand, or none at all
  Place place;                    // of the class, property or method
  std::string_view name{};        // of the member, as the file spells it
};

// Chooses among overloads. The best that accepts the values wins, and their order never matters.
class Resolver {
 public:
  explicit Resolver(Matcher matcher) : matcher_(std::move(matcher)) {}

  // Starts on a new call, for which `choose` may then be asked about several sets in turn.
  void reset(Conversions conversions) {
    matcher_.reset(conversions);
    attempts_.clear();
    tied_.clear();
  }

  // The conversions that the calls from here on may use.
  void allow(Conversions most) { most_ = most; }

  // Asks with the basic conversions, and then, while that finds neither winner nor tie, with more that may help.
  template <class Choose>
  const Action* choose_with(Choose choose_one) {
    const auto attempt_with = [&](Conversions conversions) {
      reset(conversions);
      return choose_one();
    };
    const Action* action = attempt_with(Conversions::basic);
    if (action == nullptr && !is_tie() && findings().lacks_extended) action = attempt_with(Conversions::extended);
    const bool may_loosen = most_ == Conversions::loose && findings().lacks_loose;
    return action == nullptr && !is_tie() && may_loosen ? attempt_with(most_) : action;
  }

  // Appends the winner's arguments. Null if none accepts, or if there is a tie.
  const Action* choose(const Overloads& overloads, const Call& call, std::vector<Argument>& arguments);
  // The same, where values may have declared types and, if there is `reordered`, stand in another order than their
  // parameters. That then gets them in the order that fits. Overloads with just those types come first.
  const Action* choose_by_types(const Overloads& overloads, const Call& call, std::span<Operand> reordered,
                                std::vector<Argument>& arguments);

  // The class's `assemble`, if the values fit those fields. What did not is in the findings.
  const Action* choose_fields(const Class& type, const Call& call, std::span<const std::size_t> positions,
                              std::vector<Argument>& arguments);

  [[nodiscard]] Conversions conversions() const { return matcher_.conversions(); }
  bool may_extend() { return matcher_.may_extend(); }
  [[nodiscard]] bool is_tie() const { return !tied_.empty(); }
  [[nodiscard]] const Matcher::Findings& findings() const { return matcher_.findings(); }
  // Those of the winner.
  [[nodiscard]] std::span<const Claim> claims() const {
    return std::span(findings().claims).subspan(winner_.first_claim, winner_.end_claim - winner_.first_claim);
  }

  // An overload with the right number and names of parameters.
  struct Attempt {
    const Action* action = nullptr;
    bool fits = false;
    std::size_t first_mismatch = 0, end_mismatch = 0;
    std::size_t first_claim = 0, end_claim = 0;
    std::size_t first_match = 0;
  };

  [[nodiscard]] const std::vector<Attempt>& attempts() const { return attempts_; }
  [[nodiscard]] const Overloads& tied() const { return tied_; }

 private:
  const Action* choose_in_any_order(const Overloads& overloads, const Call& call, std::span<Operand> reordered,
                                    std::vector<Argument>& arguments);
  const Action* choose_among_several(const Overloads& overloads, const Call& call, std::vector<Argument>& arguments);
  void attempt(const Action& action, const Call& call);
  [[nodiscard]] bool beats(const Attempt& left, const Attempt& right, std::size_t count) const;
  void start_over();
  void break_tie(std::vector<const Attempt*>& tied, const Call& call) const;
  [[nodiscard]] bool is_better_twin(const Attempt& left, const Attempt& right, const Call& call) const;

  Matcher matcher_;
  std::vector<Attempt> attempts_;
  std::vector<Match> matches_;         // of each attempt, in the order of the operands
  std::vector<Parameter> parameters_;  // the same
  std::vector<const Attempt*> best_;
  std::vector<std::size_t> positions_;
  Overloads tied_;
  Attempt winner_;
  Conversions most_ = Conversions::extended;
  bool needs_declared_types_ = false;
};

inline Conversions conversions_of(const Definition& definition) {
  return definition.dialect->has_loose_lists() ? Conversions::loose : Conversions::extended;
}

// For each operand, the parameter that it is for. Labelled ones go by name, and the others fill the rest in order.
// False if a name is unknown or repeated, or if there are too many.
bool assign_positions(const Call& call, std::span<const std::string> names, std::size_t arity,
                      std::vector<std::size_t>& positions);

}  // namespace bootstrap::detail
