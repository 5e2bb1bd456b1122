#include "formats/spring/profiles.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::spring {
namespace {

struct Expression {
  std::string_view rest;
  std::span<const std::string> turned_on;
  std::vector<std::string>& named;
  bool is_too_deep = false;

  bool take(std::string_view signs) {
    rest = trim(rest);
    const bool is_next = !rest.empty() && contains(signs, rest.substr(0, 1));
    if (is_next) rest.remove_prefix(1);
    return is_next;
  }

  std::optional<bool> operand(std::size_t depth) {
    is_too_deep |= depth > limits::nesting;
    if (is_too_deep) return std::nullopt;
    if (take("!")) {
      const std::optional<bool> value = operand(depth + 1);
      return value ? std::optional(!*value) : value;
    }
    if (take("(")) {
      const std::optional<bool> value = chain(depth + 1);
      return take(")") ? value : std::nullopt;
    }
    const std::string_view name = rest.substr(0, rest.find_first_of(" ,;!&|()"));
    rest.remove_prefix(name.size());
    if (name.empty()) return std::nullopt;
    named.push_back(normalized(name));
    if (turned_on.empty()) return name == "default";
    return std::find(turned_on.begin(), turned_on.end(), named.back()) != turned_on.end();
  }

  // As in Spring, `&` and `|` do not mix without parentheses.
  std::optional<bool> chain(std::size_t depth) {
    std::optional<bool> value = operand(depth);
    const bool wants_all = trim(rest).starts_with('&');
    while (value && take(wants_all ? "&" : "|")) {
      const std::optional<bool> next = operand(depth);
      value = next ? std::optional(wants_all ? *value && *next : *value || *next) : next;
    }
    return value;
  }

  std::optional<bool> alternatives() {
    bool matches = false;
    while (!trim(rest).empty()) {
      if (take(",;")) continue;
      const std::optional<bool> value = chain(0);
      if (!value) return std::nullopt;
      matches |= *value;
    }
    return matches;
  }
};

}  // namespace

std::optional<bool> profile_matches(std::string_view written, std::span<const std::string> turned_on,
                                    std::vector<std::string>& named) {
  if (trim(written).empty()) return true;
  return Expression{written, turned_on, named}.alternatives();
}

bool profile_is_too_deep(std::string_view written) {
  std::vector<std::string> named;
  Expression expression{written, {}, named};
  return !expression.alternatives().has_value() && expression.is_too_deep;
}

}  // namespace bootstrap::detail::spring
