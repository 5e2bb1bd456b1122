// The order in which overloads win.
#pragma once

#include "fit/matcher.hpp"

namespace bootstrap::detail::ranks {

inline constexpr Rank major = Rank{1} << 48U;
// Decides between otherwise equal matches: `int` is better than `std::optional<int>`.
inline constexpr Rank minor = Rank{1} << 32U;

enum class Reading : std::uint8_t { integer, floating, boolean, converted, text };

constexpr Rank of_literal(const Operand& literal, Reading reading) {
  const bool is_quoted = literal.kind == Operand::Kind::quoted;
  switch (reading) {
    case Reading::integer:
      return 1 * major;
    case Reading::floating:
      return 2 * major;
    case Reading::boolean:
      return 3 * major;
    case Reading::converted:
      return 4 * major;
    case Reading::text:
      break;
  }
  return is_quoted ? 0 : 5 * major;
}

// A number that is declared as a class or an enum comes after those, and still before text.
constexpr Rank after_converted(Rank number) { return 4 * major + 2 * minor + number / major; }

// Text that spells a list counts as converted, and its elements decide between kinds of list.
constexpr Rank of_spelled_list(const Operand& literal, Rank elements) {
  return of_literal(literal, Reading::converted) + (elements >> 20U);
}

// After every container, and its fields decide between aggregates.
constexpr Rank of_aggregate(Rank fields) { return 6 * major + (fields >> 20U); }

constexpr Rank of_callback(std::size_t ignored_arguments, bool converts, bool drops_result) {
  return 6 * major + 4 * ignored_arguments + (converts ? 2 : 0) + (drops_result ? 1 : 0);
}

}  // namespace bootstrap::detail::ranks
