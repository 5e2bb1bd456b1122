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

  bool take(std::string_view signs) {
    rest = trim(rest);
    const bool is_next = !rest.empty() && contains(signs, rest.substr(0, 1));
    if (is_next) rest.remove_prefix(1);
    return is_next;
  }

  std::optional<bool> operand(std::size_t depth) {
    if (depth > limits::nesting) return std::nullopt;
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
};

}  // namespace

std::optional<bool> profile_matches(std::string_view written, std::span<const std::string> turned_on,
                                    std::vector<std::string>& named) {
  if (trim(written).empty()) return true;
  Expression expression{written, turned_on, named};
  bool matches = false;
  while (!trim(expression.rest).empty()) {
    if (expression.take(",;")) continue;
    const std::optional<bool> value = expression.chain(0);
    if (!value) return std::nullopt;
    matches |= *value;
  }
  return matches;
}

}  // namespace bootstrap::detail::spring
