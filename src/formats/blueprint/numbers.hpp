#pragma once

#include <string>
#include <string_view>

namespace bootstrap::detail::blueprint {

struct Number {
  std::string text;        // as every numeric type reads it: decimal, and without underscores
  std::string_view fault;  // why the token is no number, or empty
};

// `token` has no sign. A duration such as `250ms` counts as a number.
Number read_number(std::string_view token);

}  // namespace bootstrap::detail::blueprint
