#include <algorithm>
#include <array>
#include <limits>

#include "platform/floating.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"
#include "values/literals.hpp"

namespace bootstrap::detail {
namespace {

constexpr unsigned no_digit = 99;

unsigned digit_value(char c) {
  if (is_digit(c)) return byte_of(c) - unsigned{'0'};
  const char letter = lower(c);
  return letter >= 'a' && letter <= 'f' ? byte_of(letter) - unsigned{'a'} + 10 : no_digit;
}

bool take_sign(std::string_view& text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  return is_negative;
}

// Digits, each followed by any number of underscores.
std::string_view take_digits(std::string_view& text) {
  std::size_t size = 0;
  while (size < text.size() && (is_digit(text[size]) || (size > 0 && text[size] == '_'))) ++size;
  const std::string_view digits = text.substr(0, size);
  text.remove_prefix(size);
  return digits;
}

// Up to 15 digits with at most a point between them, as nearly every number is.
struct ShortNumber {
  std::uint64_t digits = 0;
  std::size_t decimals = 0;
};

inline std::optional<ShortNumber> read_short_number(std::string_view text) {
  constexpr std::size_t longest = 15;
  if (text.empty() || text.size() > longest) return std::nullopt;
  ShortNumber number;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_digit(text[at])) {
      number.digits = number.digits * 10 + digit_value(text[at]);
    } else if (text[at] == '.' && number.decimals == 0 && at + 1 < text.size()) {
      number.decimals = text.size() - at - 1;
    } else {
      return std::nullopt;
    }
  }
  return number;
}

struct Decimal {
  std::string_view whole, fraction, exponent;
  bool exponent_is_negative = false;
};

bool split_decimal(std::string_view text, Decimal& parts) {
  parts.whole = take_digits(text);
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    parts.fraction = take_digits(text);
    if (parts.fraction.empty()) return false;
  } else if (parts.whole.empty()) {
    return false;
  }
  if (text.starts_with('e') || text.starts_with('E')) {
    text.remove_prefix(1);
    parts.exponent_is_negative = take_sign(text);
    parts.exponent = take_digits(text);
    if (parts.exponent.empty()) return false;
  }
  return text.empty();
}

// For a number that is out of range: whether it is too large, not too small. The text has no underscores.
bool is_huge(std::string_view text) {
  Decimal parts;
  split_decimal(text, parts);
  constexpr std::size_t beyond_any_file = 1'000'000'000;
  std::size_t exponent = 0;
  for (const char digit : parts.exponent) exponent = std::min(exponent * 10 + digit_value(digit), beyond_any_file);
  if (const std::size_t first = parts.whole.find_first_not_of('0'); first != std::string_view::npos) {
    return !parts.exponent_is_negative || parts.whole.size() - first > exponent;
  }
  return !parts.exponent_is_negative && exponent > parts.fraction.find_first_not_of('0');
}

template <class Real>
Argument real_argument(std::string_view text, bool is_negative, Arena& arena) {
  Real value = std::numeric_limits<Real>::infinity();
  if (text != "Inf" && !platform::read_decimal(text, value) && !is_huge(text)) {
    value = 0;
  }
  if (is_negative) value = -value;
  if constexpr (sizeof value <= sizeof(double)) {
    return scalar_argument(value);
  } else {
    return floating_argument(value, arena);
  }
}

Misfit read_digit_bytes(std::string_view digits, unsigned bits_per_digit, std::string& bytes) {
  unsigned value = 0;
  unsigned bits = 0;
  bool after_digit = false;
  for (const char c : digits) {
    if (is_blank(c) || (c == '_' && after_digit)) continue;
    if (digit_value(c) >> bits_per_digit != 0) return Misfit::malformed;
    after_digit = true;
    value = value << bits_per_digit | digit_value(c);
    bits += bits_per_digit;
    if (bits == 8) {
      bytes += char_of(value);
      value = bits = 0;
    }
  }
  return bits == 0 ? Misfit::none : Misfit::inexact;
}

Misfit read_listed_bytes(std::string_view list, std::string& bytes) {
  const std::vector<std::string_view> lines = split(list, '\n');
  if (contains(lines.back(), "#")) return Misfit::malformed;  // that comment would take in the closing bracket
  std::string plain;
  for (const std::string_view line : lines) plain.append(line.substr(0, line.find('#'))).append(" ");
  std::string_view rest = trim(plain);
  if (rest == ",") return Misfit::none;
  while (!rest.empty()) {
    const std::size_t comma = std::min(rest.find(','), rest.size());
    Integer value;
    if (const Misfit misfit = parse_integer(rest.substr(0, comma), value); misfit != Misfit::none) return misfit;
    if (!fits(value, type_of<unsigned char>)) return Misfit::out_of_range;
    bytes += char_of(static_cast<std::uint8_t>(value.magnitude));
    rest.remove_prefix(std::min(comma + 1, rest.size()));
  }
  return Misfit::none;
}

}  // namespace

Misfit parse_integer(std::string_view text, Integer& value) {
  text = trim(text);
  unsigned base = 10;
  if (text.starts_with("0x") || text.starts_with("0b")) {
    base = text[1] == 'x' ? 16 : 2;
    text.remove_prefix(2);
  } else {
    value.is_negative = take_sign(text);
  }
  if (text.empty() || text[0] == '_') return Misfit::malformed;
  bool overflows = false;
  for (const char c : text) {
    if (c == '_') continue;
    const unsigned digit = digit_value(c);
    if (digit >= base) return Misfit::malformed;
    overflows |= platform::multiply(value.magnitude, base);
    overflows |= platform::add(value.magnitude, digit);
  }
  return overflows ? Misfit::out_of_range : Misfit::none;
}

Misfit read_integer(std::string_view text, const Type& type, Arena& arena, Argument& result) {
  Integer value;
  if (const std::optional<ShortNumber> number = read_short_number(text); number && number->decimals == 0) {
    value.magnitude = number->digits;
  } else if (const Misfit misfit = parse_integer(text, value); misfit != Misfit::none) {
    return misfit;
  }
  if (!fits(value, type)) return Misfit::out_of_range;
  result = integer_argument(value, type.size, arena);
  return Misfit::none;
}

Misfit read_floating(std::string_view text, const Type& type, Arena& arena, Argument& result) {
  if (const std::optional<ShortNumber> number = read_short_number(text); number && type.size == sizeof(double)) {
    // Both are exact as doubles, so their quotient is correctly rounded.
    constexpr std::array<double, 15> powers{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                            1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
    result = scalar_argument(as_double(number->digits) / powers[number->decimals]);
    return Misfit::none;
  }
  text = trim(text);
  if (text == "NaN") {
    result = not_a_number(type, arena);
    return Misfit::none;
  }
  const bool is_negative = take_sign(text);
  Decimal parts;
  if (!split_decimal(text, parts) && text != "Inf") return Misfit::malformed;
  std::string without_underscores;
  if (std::find(text.begin(), text.end(), '_') != text.end()) text = without_underscores = replace_all(text, "_", "");
  result = type.size == sizeof(float)    ? real_argument<float>(text, is_negative, arena)
           : type.size == sizeof(double) ? real_argument<double>(text, is_negative, arena)
                                         : real_argument<long double>(text, is_negative, arena);
  return Misfit::none;
}

Misfit read_bytes(std::string_view text, std::string& bytes) {
  if (!text.ends_with(']')) return Misfit::malformed;
  const std::size_t open = text.find('[');
  const std::string_view inside = text.substr(open + 1, text.size() - open - 2);
  if (open == 1) return read_listed_bytes(inside, bytes);
  return read_digit_bytes(inside, text[1] == 'x' ? 4 : 1, bytes);
}

}  // namespace bootstrap::detail
