#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "reflect/explain.hpp"
#include "reflect/matcher.hpp"

namespace bootstrap::detail {

// The name before an argument, as in `port: 80`. Empty for an argument by position.
struct Label {
  std::string_view name;
  Place place;
};

struct Call {
  std::span<const Operand> operands;
  std::span<const Label> labels;  // one for each operand, or none at all
  Place place;                    // of the class, property or method
};

// Chooses among overloads. The best that accepts the values wins, and their order never matters.
class Resolver {
 public:
  explicit Resolver(Matcher matcher) : matcher_(std::move(matcher)) {}

  // Starts on a new call, for which `choose` may then be asked about several sets in turn.
  void reset() {
    matcher_.reset();
    attempts_.clear();
    tied_.clear();
  }

  // Appends the winner's arguments. Null if none accepts, or if there is a tie.
  const Action* choose(const Overloads& overloads, const Call& call, std::vector<Argument>& arguments);
  // After `choose` has failed: the first order of the values without a name that fits. Quoted ones keep theirs among
  // each other, as text fits too much. If none does, what is left to explain is the order as written.
  // `reordered` gets the values in the order that fits.
  const Action* choose_in_other_order(const Overloads& overloads, const Call& call, std::span<Operand> reordered,
                                      std::vector<Argument>& arguments);

  [[nodiscard]] bool is_tie() const { return !tied_.empty(); }
  [[nodiscard]] const Matcher::Findings& findings() const { return matcher_.findings(); }
  // The slots that the winner takes as a unique_ptr.
  [[nodiscard]] std::span<const std::uint32_t> given_away() const {
    return std::span(findings().given_away).subspan(winner_.first_claim, winner_.end_claim - winner_.first_claim);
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
  const Action* choose_among_several(const Overloads& overloads, const Call& call, std::vector<Argument>& arguments);
  void attempt(const Action& action, const Call& call);
  [[nodiscard]] bool beats(const Attempt& left, const Attempt& right, std::size_t count) const;

  Matcher matcher_;
  std::vector<Attempt> attempts_;
  std::vector<Match> matches_;  // of each attempt, in the order of the operands
  std::vector<std::size_t> positions_;
  Overloads tied_;
  Attempt winner_;
};

// For each operand, the parameter that it is for. Labelled ones go by name, and the others fill the rest in order.
// False if a name is unknown or repeated, or if there are too many.
bool assign_positions(const Call& call, std::span<const std::string> names, std::size_t arity,
                      std::vector<std::size_t>& positions);

}  // namespace bootstrap::detail
