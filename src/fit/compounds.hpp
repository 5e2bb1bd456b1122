// Fits values to the types that have parts.
#pragma once

#include <span>

#include "fit/matcher.hpp"
#include "fit/ranks.hpp"
#include "values/spelled_list.hpp"

namespace bootstrap::detail {

// A list, a map, or text that spells one, to a container, an array, a span or a tuple.
bool match_collection(Matcher& matcher, const Operand& operand, Parameter parameter, Match& result);

// Whether a value that is no list may stand for one of this type, with the conversions that are being tried.
bool takes_one_for_list(Matcher& matcher, const Type& type);

// Reads the list or map that the text spells, and has `match` fit that.
template <class Fit>
bool match_spelled(Matcher& matcher, const Operand& literal, const Type& type, Match& result, Fit match) {
  bool is_too_deep = false;
  std::optional<Operand> list = read_spelled_list(literal, matcher.storage().arena, &is_too_deep);
  matcher.findings().has_spelled_lists = true;
  if (!list) return matcher.fail(is_too_deep ? Misfit::too_deep : Misfit::wrong_kind, literal, type);
  list->origin = literal.origin;
  const std::size_t first_mismatch = matcher.findings().mismatches.size();
  if (!match(*list)) {
    matcher.blame(literal, first_mismatch);
    return false;
  }
  result.rank = ranks::of_spelled_list(literal, result.rank);
  return true;
}

// A list, a map, or text that spells one, to a registered class whose fields it gives.
bool match_aggregate(Matcher& matcher, const Operand& operand, const Class& type, Use use, Match& result);

// The argument of the class's `assemble`, from values and the fields that they are for. `whole` is blamed for one
// that is missing.
bool match_fields(Matcher& matcher, std::span<const Operand* const> values, std::span<const std::size_t> positions,
                  const Operand& whole, const Class& type, Match& result);

// To a type with makers.
bool match_form(Matcher& matcher, const Operand& operand, const Type& type, Use use, Match& result);

// Text, to a pointer such as const wchar_t*.
bool match_wide_pointer(Matcher& matcher, const Operand& literal, const Type& type, Match& result);

// A method, or an object with `operator()`, to a callback.
bool match_callback(Matcher& matcher, const Operand& operand, const Type& type, Use use, Match& result);

}  // namespace bootstrap::detail
