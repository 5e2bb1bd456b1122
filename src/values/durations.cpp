#include <algorithm>
#include <array>

#include "support/narrow.hpp"
#include "support/text.hpp"
#include "values/literals.hpp"

namespace bootstrap::detail {
namespace {

constexpr std::uint64_t second = 1'000'000'000;

constexpr std::array<std::pair<std::string_view, std::uint64_t>, 8> nanoseconds_in{{
    {"ns", 1},
    {"us", 1'000},
    {"ms", 1'000'000},
    {"s", second},
    {"m", 60 * second},
    {"min", 60 * second},
    {"h", 3'600 * second},
    {"d", 86'400 * second},
}};

// Exact arithmetic, since 0.1s must be 100ms and nothing may be rounded away.
class Fraction {
 public:
  [[nodiscard]] Magnitude numerator() const { return numerator_; }
  [[nodiscard]] Magnitude denominator() const { return denominator_; }
  [[nodiscard]] bool overflowed() const { return overflowed_; }

  void append_digit(char digit, bool after_point) {
    numerator_ = sum(product(numerator_, 10), byte_of(digit) - unsigned{'0'});
    if (after_point) denominator_ = product(denominator_, 10);
  }

  void scale(Magnitude times, Magnitude over) {
    if (overflowed_) return;
    // Reducing is slow, and needed only near the limit.
    if ((numerator_ | denominator_ | times | over) >> 64U == 0) {
      numerator_ = numerator_ * times;
      denominator_ = denominator_ * over;
      return;
    }
    const Magnitude up = common_divisor(times, denominator_);
    const Magnitude down = common_divisor(over, numerator_);
    numerator_ = product(numerator_ / down, times / up);
    denominator_ = product(denominator_ / up, over / down);
  }

  void add(const Fraction& other) {
    overflowed_ |= other.overflowed_;
    if (overflowed_) return;
    if (numerator_ == 0) {
      *this = other;
      return;
    }
    const Magnitude shared = common_divisor(denominator_, other.denominator_);
    numerator_ =
        sum(product(numerator_, other.denominator_ / shared), product(other.numerator_, denominator_ / shared));
    denominator_ = product(denominator_, other.denominator_ / shared);
  }

 private:
  static Magnitude common_divisor(Magnitude left, Magnitude right) {
    while (right != 0) left = std::exchange(right, left % right);
    return left;
  }

  Magnitude product(Magnitude left, Magnitude right) {
    overflowed_ |= platform::multiply(left, right);
    return left;
  }

  Magnitude sum(Magnitude left, Magnitude right) {
    overflowed_ |= platform::add(left, right);
    return left;
  }

  Magnitude numerator_ = 0;
  Magnitude denominator_ = 1;
  bool overflowed_ = false;
};

bool take_amount(std::string_view& text, Fraction& amount) {
  bool after_point = false;
  bool has_digits = false;
  for (char previous = '.'; !text.empty(); previous = text[0], text.remove_prefix(1)) {
    if (is_digit(text[0])) {
      amount.append_digit(text[0], after_point);
      has_digits = true;
    } else if (text[0] == '.' && !after_point) {
      after_point = true;
      has_digits = false;
    } else if (text[0] != '_' || previous == '.') {
      break;
    }
  }
  return has_digits;
}

Misfit add_parts(std::string_view text, Fraction& nanoseconds) {
  for (bool is_first = true; is_first || !text.empty(); is_first = false) {
    Fraction amount;
    if (!take_amount(text, amount)) return Misfit::malformed;
    if (text.empty()) return is_first && amount.numerator() == 0 ? Misfit::none : Misfit::needs_unit;
    const std::string_view name = text.substr(0, text.find_first_of("0123456789."));
    const auto* const unit =
        std::find_if(nanoseconds_in.begin(), nanoseconds_in.end(), [&](auto known) { return known.first == name; });
    if (unit == nanoseconds_in.end()) return Misfit::malformed;
    text.remove_prefix(name.size());
    amount.scale(unit->second, 1);
    nanoseconds.add(amount);
  }
  return Misfit::none;
}

}  // namespace

Misfit read_duration(std::string_view text, const Type& type, Arena& arena, Argument& result) {
  text = trim(text);
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  Fraction ticks;
  if (const Misfit misfit = add_parts(text, ticks); misfit != Misfit::none) return misfit;
  ticks.scale(static_cast<std::uintmax_t>(type.tick_denominator), second);
  ticks.scale(1, static_cast<std::uintmax_t>(type.tick_numerator));
  if (ticks.overflowed()) return Misfit::out_of_range;

  const Type& count = *type.parts[0];
  if (count.kind != Kind::floating && ticks.numerator() % ticks.denominator() != 0) return Misfit::inexact;
  const auto argument = quotient_argument({ticks.numerator(), is_negative}, ticks.denominator(), count, arena);
  if (!argument) return Misfit::out_of_range;
  result = *argument;
  return Misfit::none;
}

}  // namespace bootstrap::detail
