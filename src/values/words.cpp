#include <array>

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "values/literals.hpp"

namespace bootstrap::detail {

Misfit read_boolean(std::string_view text, Argument& result) {
  constexpr std::array<std::string_view, 8> words{"true", "false", "yes", "no", "on", "off", "1", "0"};
  if (text == "true" || text == "false") {
    result = scalar_argument(text[0] == 't');
    return Misfit::none;
  }
  text = trim(text);
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (equal_ignoring_case(text, words[i])) {
      result = scalar_argument(i % 2 == 0);
      return Misfit::none;
    }
  }
  return Misfit::malformed;
}

Misfit read_character(std::string_view text, Argument& result) {
  if (text.size() != 1) return count_characters(text) == 1 ? Misfit::out_of_range : Misfit::malformed;
  result = scalar_argument(text[0]);
  return Misfit::none;
}

}  // namespace bootstrap::detail
