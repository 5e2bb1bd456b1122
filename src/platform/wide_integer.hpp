// An unsigned integer of 128 bits, which 32-bit targets and MSVC do not have.
#pragma once

#include <cmath>
#include <compare>
#include <concepts>
#include <cstdint>
#include <string>

namespace bootstrap::detail::platform {

class TwoWords {
 public:
  constexpr TwoWords(std::uint64_t low = 0) : low_(low) {}  // NOLINT(google-explicit-constructor): as a built-in one

  template <std::floating_point Real>
  explicit TwoWords(Real whole)
      : high_(static_cast<std::uint64_t>(std::ldexp(whole, -64))),
        low_(static_cast<std::uint64_t>(std::fmod(whole, 0x1p64))) {}

  template <std::integral Integer>
  constexpr explicit operator Integer() const {
    return static_cast<Integer>(low_);
  }

  constexpr explicit operator long double() const {
    return static_cast<long double>(high_) * 0x1p64L + static_cast<long double>(low_);
  }

  friend constexpr auto operator<=>(const TwoWords&, const TwoWords&) = default;

  friend constexpr TwoWords operator~(TwoWords value) { return {~value.high_, ~value.low_}; }
  friend constexpr TwoWords operator|(TwoWords left, TwoWords right) {
    return {left.high_ | right.high_, left.low_ | right.low_};
  }

  friend constexpr TwoWords operator>>(TwoWords value, std::size_t bits) {
    if (bits >= 64) return {0, value.high_ >> (bits - 64)};
    return bits == 0 ? value : TwoWords(value.high_ >> bits, value.low_ >> bits | value.high_ << (64 - bits));
  }

  friend constexpr TwoWords operator+(TwoWords left, TwoWords right) {
    const std::uint64_t low = left.low_ + right.low_;
    return {left.high_ + right.high_ + (low < left.low_ ? 1 : 0), low};
  }

  friend constexpr TwoWords operator-(TwoWords left, TwoWords right) { return left + ~right + 1; }

  friend constexpr TwoWords operator*(TwoWords left, TwoWords right) {
    constexpr std::uint64_t half = 0xFFFF'FFFF;
    const auto shifted = [](std::uint64_t middle) { return TwoWords(middle >> 32U, middle << 32U); };
    const std::uint64_t high =
        left.high_ * right.low_ + left.low_ * right.high_ + (left.low_ >> 32U) * (right.low_ >> 32U);
    return TwoWords(high, (left.low_ & half) * (right.low_ & half)) +
           shifted((left.low_ >> 32U) * (right.low_ & half)) + shifted((left.low_ & half) * (right.low_ >> 32U));
  }

  friend constexpr TwoWords operator/(TwoWords left, TwoWords right) {
    if (left.high_ == 0 && right.high_ == 0) return left.low_ / right.low_;
    TwoWords quotient;
    TwoWords rest;
    for (std::size_t bit = 128; bit-- > 0;) {
      rest = rest + rest + ((left >> bit).low_ & 1U);
      quotient = quotient + quotient + (rest >= right ? 1U : 0U);
      if (rest >= right) rest = rest - right;
    }
    return quotient;
  }

  friend constexpr TwoWords operator%(TwoWords left, TwoWords right) { return left - left / right * right; }

 private:
  constexpr TwoWords(std::uint64_t high, std::uint64_t low) : high_(high), low_(low) {}

  std::uint64_t high_ = 0;
  std::uint64_t low_;
};

// The first two return whether the result has wrapped around.
#ifdef __SIZEOF_INT128__
__extension__ using WideInteger = unsigned __int128;

inline bool multiply(WideInteger& value, WideInteger by) { return __builtin_mul_overflow(value, by, &value); }
#else
using WideInteger = TwoWords;

inline bool multiply(WideInteger& value, WideInteger by) {
  const bool wraps = (value | by) >> 64U != 0 && by != 0 && value > ~WideInteger() / by;
  value = value * by;
  return wraps;
}
#endif

inline bool add(WideInteger& value, WideInteger more) { return (value = value + more) < more; }

inline std::string to_decimal(WideInteger value) {
  return (value >= 10 ? to_decimal(value / 10) : "") + std::to_string(static_cast<unsigned>(value % 10));
}

}  // namespace bootstrap::detail::platform
