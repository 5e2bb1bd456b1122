#pragma once

#include <type_traits>

// Compiles only if the member, or one of its overloads, has just this type.
template <class Class, class Type>
constexpr bool has(Type Class::* /*member*/) {
  return true;
}

template <class Type>
constexpr bool is(Type* /*function*/) {
  return true;
}

template <class Wanted, class Actual>
constexpr bool same = std::is_same_v<Wanted, Actual>;
