// Numbers in and out of the bytes of a type that is known only by its description.
#pragma once

#include <bootstrap/detail/frame.hpp>
#include <cstring>
#include <limits>
#include <optional>

#include "erasure/arena.hpp"
#include "platform/wide_integer.hpp"

namespace bootstrap::detail {

using Magnitude = platform::WideInteger;

struct Integer {
  Magnitude magnitude = 0;
  bool is_negative = false;
};

constexpr Magnitude largest_of(const Type& integer) {
  return ~Magnitude{0} >> (128 - 8 * integer.size + (integer.is_signed ? 1 : 0));
}

constexpr bool fits(Integer value, const Type& integer) {
  if (!value.is_negative || value.magnitude == 0) return value.magnitude <= largest_of(integer);
  return integer.is_signed && value.magnitude - 1 <= largest_of(integer);
}

template <class T>
Argument scalar_argument(T value) {
  static_assert(sizeof value <= sizeof Argument::bits);
  Argument argument;
  argument.tag = Argument::Tag::scalar;
  std::memcpy(&argument.bits, &value, sizeof value);
  return argument;
}

// The `size` bytes at `value`.
Argument copied_scalar(ConstAddress value, std::size_t size, Arena& arena);

// Of an x87 long double only ten bytes are its value, and `size` leaves the others out of a comparison.
template <class Real>
Argument floating_argument(Real value, Arena& arena) {
  Argument argument = copied_scalar(&value, sizeof value, arena);
  if (std::numeric_limits<Real>::digits == 64) argument.size = 10;
  return argument;
}

// For an integer, an enum or a bool of that many bytes.
inline Argument integer_argument(Integer value, std::size_t size, Arena& arena) {
  const Magnitude bits = value.is_negative ? ~value.magnitude + 1 : value.magnitude;
  switch (size) {
    case 1:
      return scalar_argument(static_cast<std::uint8_t>(bits));
    case 2:
      return scalar_argument(static_cast<std::uint16_t>(bits));
    case 4:
      return scalar_argument(static_cast<std::uint32_t>(bits));
    case 8:
      return scalar_argument(static_cast<std::uint64_t>(bits));
    default:
      return copied_scalar(&bits, sizeof bits, arena);
  }
}

// The NaN whose bits are all set.
Argument not_a_number(const Type& floating, Arena& arena);

// The exact amount numerator / denominator as an integer or floating type, or nothing if it does not fit.
std::optional<Argument> quotient_argument(Integer numerator, Magnitude denominator, const Type& type, Arena& arena);

// Whether a member of one type can be read for a parameter of the other, given that its value fits.
bool converts_when_run(const Type& from, const Type& to);

// The value at `object` as the other type. Throws if it does not fit.
Argument converted(ConstAddress object, const Type& from, const Type& to, Arena& arena);

}  // namespace bootstrap::detail
