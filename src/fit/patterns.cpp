// The text of regular expressions and bit sets.
#include <bootstrap/detail/makers.hpp>
#include <stdexcept>

#include "erasure/frame.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

const Argument& read_pattern(const Argument& text) {
  if (text.size <= limits::pattern_bytes) return text;
  throw std::length_error(fmt::format("it is over the limit of {} bytes", limits::pattern_bytes));
}

std::string_view read_bits(const Argument& text, std::size_t size, Frame& frame) {
  std::string_view digits = trim({text.text(), text.size});
  const bool is_hexadecimal = digits.starts_with("0x");
  if (is_hexadecimal || digits.starts_with("0b")) digits.remove_prefix(2);
  const std::string_view allowed = is_hexadecimal ? "0123456789abcdefABCDEF_" : "01_";
  if (digits.empty() || digits[0] == '_' || digits.find_first_not_of(allowed) != std::string_view::npos) {
    throw std::invalid_argument("write its bits, as in 1010, 0b1010 or 0xa");
  }
  std::string bits;
  for (const char digit : digits) {
    if (digit != '_') bits += fmt::format("{:0{}b}", allowed.find(lower(digit)), is_hexadecimal ? 4 : 1);
  }
  bits.erase(0, bits.find('1'));
  if (bits.size() > size) throw std::out_of_range("it has more than " + count_of(size, "bit"));
  return frame.arena->copy(bits);
}

}  // namespace bootstrap::detail
