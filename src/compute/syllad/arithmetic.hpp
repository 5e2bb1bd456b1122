// Operators on 64-bit integers. They wrap around, and none has undefined behaviour.
#pragma once

#include <algorithm>
#include <cstdint>

#include "compute/syllad/value.hpp"

namespace bootstrap::detail::syllad::arithmetic {

inline std::int64_t add(std::int64_t left, std::int64_t right) {
  return to_signed(to_unsigned(left) + to_unsigned(right));
}

inline std::int64_t subtract(std::int64_t left, std::int64_t right) {
  return to_signed(to_unsigned(left) - to_unsigned(right));
}

inline std::int64_t multiply(std::int64_t left, std::int64_t right) {
  return to_signed(to_unsigned(left) * to_unsigned(right));
}

inline std::int64_t divide(std::int64_t left, std::int64_t right) {
  if (right == 0) throw Failure("division by zero");
  return right == -1 ? subtract(0, left) : left / right;
}

// Never negative, as in Dart, whose integers Syllad has.
inline std::int64_t remainder(std::int64_t left, std::int64_t right) {
  const std::int64_t rest = subtract(left, multiply(divide(left, right), right));
  return rest >= 0 ? rest : right < 0 ? subtract(rest, right) : add(rest, right);
}

inline std::int64_t power(std::int64_t base, std::int64_t exponent) {
  if (exponent < 0) throw Failure("the exponent is negative");
  std::int64_t result = 1;
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0) result = multiply(result, base);
    base = multiply(base, base);
  }
  return result;
}

inline std::int64_t checked_shift(std::int64_t count) {
  if (count < 0) throw Failure("the shift count is negative");
  return count;
}

inline std::int64_t shift_left(std::int64_t value, std::int64_t count) {
  return checked_shift(count) < 64 ? to_signed(to_unsigned(value) << count) : 0;
}

inline std::int64_t shift_right(std::int64_t value, std::int64_t count) {
  return value >> std::min<std::int64_t>(checked_shift(count), 63);
}

}  // namespace bootstrap::detail::syllad::arithmetic
