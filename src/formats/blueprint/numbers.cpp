#include "formats/blueprint/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "support/text.hpp"

namespace bootstrap::detail::blueprint {
namespace {

std::string_view take_while(std::string_view& text, bool (*belongs)(char)) {
  const std::string_view taken(text.begin(), std::find_if_not(text.begin(), text.end(), belongs));
  text.remove_prefix(taken.size());
  return taken;
}

bool take(std::string_view& text, std::string_view one_of) {
  if (text.empty() || one_of.find(text[0]) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

bool take_decimal(std::string_view& text) {
  const bool has_whole = !take_while(text, is_digit).empty();
  return take(text, ".") ? !take_while(text, is_digit).empty() : has_whole;
}

bool is_decimal(std::string_view text) {
  if (!take_decimal(text)) return false;
  if (!take(text, "eE")) return text.empty();
  take(text, "+-");
  return !take_while(text, is_digit).empty() && text.empty();
}

bool is_duration(std::string_view text) {
  constexpr std::array<std::string_view, 8> units{"ns", "us", "ms", "s", "m", "min", "h", "d"};
  while (!text.empty()) {
    if (!take_decimal(text)) return false;
    if (std::find(units.begin(), units.end(), take_while(text, is_letter)) == units.end()) return false;
  }
  return true;
}

Number read_with_base(std::string_view digits, int base) {
  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, failure] = std::from_chars(digits.data(), end, value, base);
  if (stop != end || digits.empty()) {
    return {{}, base == 16 ? "'0x' takes the digits 0 to 9 and a to f" : "'0b' takes the digits 0 and 1"};
  }
  if (failure != std::errc()) return {{}, "it has more than 64 bits"};
  return {std::to_string(value), {}};
}

}  // namespace

Number read_number(std::string_view token) {
  std::string text(token);
  std::erase(text, '_');
  if (text.starts_with("0x")) return read_with_base(std::string_view(text).substr(2), 16);
  if (text.starts_with("0b")) return read_with_base(std::string_view(text).substr(2), 2);
  if (text.ends_with('.')) text += '0';
  if (is_decimal(text) || is_duration(text)) return {std::move(text), {}};
  if (std::count(text.begin(), text.end(), '.') > 1) return {{}, "it has more than one dot"};
  return {{}, "only an exponent or a unit of time can follow the digits"};
}

}  // namespace bootstrap::detail::blueprint
