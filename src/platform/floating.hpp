#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>
#include <version>

namespace bootstrap::detail::platform {

// For digits with a point and an exponent, each optional. False, with `value` as it was, if that is out of range.
template <class Real>
bool read_decimal(std::string_view text, Real& value) {
#if defined(__cpp_lib_to_chars) && !defined(__MINGW32__)
  return std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc();
#else
  // libc++ has no from_chars for these, and MinGW's rounds a long double as a double. Without a point, strtod does not
  // depend on the locale.
  const std::size_t e = std::min(text.find_first_of("eE"), text.size());
  std::string digits(text.substr(0, e));
  constexpr long long beyond_any_file = 1'000'000'000'000;
  long long exponent = e < text.size() ? std::strtoll(std::string(text.substr(e + 1)).c_str(), nullptr, 10) : 0;
  exponent = std::clamp(exponent, -beyond_any_file, beyond_any_file);
  if (const std::size_t point = digits.find('.'); point != std::string::npos)
    exponent -= static_cast<long long>(digits.erase(point, 1).size() - point);
  digits += "e" + std::to_string(exponent);
  Real result{};
  if constexpr (std::is_same_v<Real, float>) result = std::strtof(digits.c_str(), nullptr);
  if constexpr (std::is_same_v<Real, double>) result = std::strtod(digits.c_str(), nullptr);
  if constexpr (std::is_same_v<Real, long double>) result = std::strtold(digits.c_str(), nullptr);
  if (!std::isinf(result)) value = result;
  return !std::isinf(result);
#endif
}

}  // namespace bootstrap::detail::platform
