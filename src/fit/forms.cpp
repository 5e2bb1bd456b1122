#include <algorithm>
#include <bootstrap/detail/makers.hpp>

#include "catalog/spelling.hpp"
#include "erasure/frame.hpp"
#include "fit/compounds.hpp"
#include "fit/twins.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

using ranks::Reading;

// Wide text ranks as a path does.
Rank rank_of_wide_text(const Operand& literal) { return ranks::of_literal(literal, Reading::text) + ranks::minor; }

bool match_parsed(Matcher& matcher, const Operand& literal, const Type& type, Use use, Match& result) {
  if (literal.is_textless && type.form == Form::wide_text) return matcher.fail(Misfit::wrong_kind, literal, type);
  if (!matcher.may_copy(literal, type) || !matcher.match_converted(literal, type, type.makers[0], nullptr, use, result))
    return false;
  if (type.form == Form::wide_text) result.rank = rank_of_wide_text(literal);
  return true;
}

// A maker that has taken the value.
struct Alternative {
  const Function* maker;
  Match match;
  std::vector<Claim> claims;
};

class MakerChooser {
 public:
  MakerChooser(Matcher& matcher, const Operand& operand, const Type& type)
      : matcher_(matcher), operand_(operand), type_(type) {}

  bool choose(Use use, Match& result) {
    std::vector<Mismatch>& mismatches = matcher_.findings().mismatches;
    const std::ptrdiff_t first_mismatch = std::ssize(mismatches);
    for (const Function& maker : std::span(type_.makers, type_.maker_count)) attempt(maker);
    mismatches.erase(mismatches.begin() + first_mismatch, mismatches.end());
    if (fitting_.empty()) return fail();

    std::vector<const Alternative*> best;
    for (const Alternative& candidate : fitting_) {
      const auto is_better = [&](const Alternative& other) { return beats(other, candidate); };
      if (std::none_of(fitting_.begin(), fitting_.end(), is_better)) best.push_back(&candidate);
    }
    if (best.size() > 1 && !matcher_.findings().has_invalid_values) return fail_as_tie(best);
    std::vector<Claim>& claims = matcher_.findings().claims;
    claims.insert(claims.end(), best[0]->claims.begin(), best[0]->claims.end());
    result.rank = best[0]->match.rank + ranks::minor;
    return matcher_.match_made(operand_, type_, *best[0]->maker, nullptr, best[0]->match.argument, use, result);
  }

 private:
  void attempt(const Function& maker) {
    if (maker.invoke == nullptr) return;
    if (maker.arity == 0) {
      if (operand_.is_null())
        fitting_.push_back({&maker, {Argument(), ranks::of_literal(operand_, Reading::converted)}, {}});
      return;
    }
    Matcher::Findings& findings = matcher_.findings();
    const std::ptrdiff_t first_claim = std::ssize(findings.claims);
    const std::ptrdiff_t first_mismatch = std::ssize(findings.mismatches);
    if (Match match; matcher_.match(operand_, maker.parameters[0], match)) {
      fitting_.push_back({&maker, match, {findings.claims.begin() + first_claim, findings.claims.end()}});
    } else if (first_mismatch < std::ssize(findings.mismatches) &&
               !is_plainly_wrong(*(findings.mismatches.begin() + first_mismatch))) {
      near_misses_.emplace_back(findings.mismatches.begin() + first_mismatch, findings.mismatches.end());
    }
    findings.claims.erase(findings.claims.begin() + first_claim, findings.claims.end());
  }

  // Of a kind that this alternative never takes, as against one of its kind with a fault in it.
  [[nodiscard]] bool is_plainly_wrong(const Mismatch& mismatch) const {
    const bool is_whole =
        mismatch.operand.text.data() == operand_.text.data() && mismatch.operand.items.data() == operand_.items.data();
    return is_whole && (mismatch.misfit == Misfit::wrong_kind ||
                        (mismatch.misfit == Misfit::malformed && type_.form == Form::variant));
  }

  [[nodiscard]] bool beats(const Alternative& left, const Alternative& right) const {
    if (left.match.rank != right.match.rank) return left.match.rank < right.match.rank;
    if (left.maker->arity == 0 || right.maker->arity == 0) return left.maker->arity < right.maker->arity;
    return std::is_lt(compare_twins(matcher_, operand_, left.maker->parameters[0], right.maker->parameters[0]));
  }

  bool fail() {
    const auto is_limit = [](const auto& misses) { return misses.back().misfit == Misfit::too_large; };
    auto telling = std::find_if(near_misses_.begin(), near_misses_.end(), is_limit);
    if (near_misses_.size() == 1) telling = near_misses_.begin();
    if (telling == near_misses_.end()) return matcher_.fail(Misfit::wrong_kind, operand_, type_);
    std::vector<Mismatch>& mismatches = matcher_.findings().mismatches;
    mismatches.insert(mismatches.end(), telling->begin(), telling->end());
    return false;
  }

  bool fail_as_tie(const std::vector<const Alternative*>& tied) {
    std::vector<std::string> names;
    names.reserve(tied.size());
    for (const Alternative* one : tied)
      names.push_back(one->maker->arity > 0 ? spelled(one->maker->parameters[0]) : "null");
    return matcher_.fail(Misfit::ambiguous, operand_, type_, join(names, "\n"));
  }

  Matcher& matcher_;
  const Operand& operand_;
  const Type& type_;
  std::vector<Alternative> fitting_;
  std::vector<std::vector<Mismatch>> near_misses_;
};

}  // namespace

bool match_form(Matcher& matcher, const Operand& operand, const Type& type, Use use, Match& result) {
  if (type.form == Form::callback && !operand.is_null()) return match_callback(matcher, operand, type, use, result);
  if (is_parsed(type.form) && operand.is_literal()) return match_parsed(matcher, operand, type, use, result);
  if (type.form != Form::callback) return MakerChooser(matcher, operand, type).choose(use, result);
  result.rank = ranks::of_literal(operand, Reading::converted);
  return matcher.match_made(operand, type, type.makers[0], nullptr, Argument(), use, result);
}

bool match_wide_pointer(Matcher& matcher, const Operand& literal, const Type& type, Match& result) {
  if (!matcher.may_extend() || literal.is_textless) return matcher.fail(Misfit::wrong_kind, literal, type);
  if (literal.text.find('\0') != std::string_view::npos) return matcher.fail(Misfit::holds_nul, literal, type);
  if (find_invalid_utf8(literal.text) != std::string_view::npos)
    return matcher.fail(Misfit::refused, literal, type, "it is not UTF-8");
  if (!matcher.may_copy(literal, type)) return false;
  Frame frame(nullptr, matcher.storage().arena);
  result = {widen(text_argument(literal.text), type.parts[0]->size, frame), rank_of_wide_text(literal)};
  return true;
}

}  // namespace bootstrap::detail
