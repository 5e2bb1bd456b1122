// Finds how many values fill the braces of an aggregate. Boost.PFR's own count crashes GCC 12 on a field such as
// `std::vector<std::string> hosts{"localhost"}`, and copies fields that only seem copyable.
#pragma once

#include <bootstrap/detail/kind.hpp>
#include <utility>

namespace bootstrap::detail {

// Initializes a field of any type, a reference too. Neither conversion runs, but Clang wants bodies where an optional
// holds a type without linkage.
struct AnyValue {
  template <class Plain>
  operator Plain() const&& {  // NOLINT(google-explicit-constructor)
    refuse();
  }
  template <class Plain>
  operator Plain&&() const volatile&& {  // NOLINT(google-explicit-constructor)
    refuse();
  }
  template <class Plain>
  operator Plain&() const& {  // NOLINT(google-explicit-constructor)
    refuse();
  }
};

template <std::size_t, class Value = AnyValue>
using Repeated = Value;

template <class T, class Value, std::size_t... I>
constexpr bool takes_each(std::index_sequence<I...> /*indices*/) {
  return requires { T{std::declval<Repeated<I, Value>>()...}; };
}

template <class T, std::size_t Count, class Value = AnyValue>
inline constexpr bool takes_values = takes_each<T, Value>(std::make_index_sequence<Count>{});

// Each element of a C array takes a value.
inline constexpr std::size_t most_values = 8192;
inline constexpr std::size_t most_fields = 100;  // PFR's limit

// The largest count that `Fits`, which holds for Low and up to some count after it. Steps grow until one fails.
template <template <std::size_t> class Fits, std::size_t Low, std::size_t Step = 1, bool IsGrowing = true>
constexpr std::size_t last_that_fits() {
  if constexpr (Step == 0 || Low >= most_values) {
    return Low;
  } else if constexpr (Fits<Low + Step>::value) {
    return last_that_fits < Fits, Low + Step, IsGrowing ? 2 * Step : Step / 2, IsGrowing > ();
  } else {
    return last_that_fits<Fits, Low, Step / 2, false>();
  }
}

template <class T>
struct Braces {
  template <std::size_t Count>
  using Take = std::bool_constant<takes_values<T, Count>>;
};

// 0 if no number does. Too few fail as well, where a field has no default.
template <class T, std::size_t Least = 0>
constexpr std::size_t count_values() {
  if constexpr (takes_values<T, Least>) {
    return last_that_fits<Braces<T>::template Take, Least>();
  } else if constexpr (Least == most_fields || Least >= sizeof(T)) {  // NOLINT(bugprone-sizeof-expression)
    return 0;
  } else {
    return count_values<T, Least + 1>();
  }
}

}  // namespace bootstrap::detail
