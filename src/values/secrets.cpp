#include "values/secrets.hpp"

#include "values/literals.hpp"
#include "values/spelled_list.hpp"

namespace bootstrap::detail {
namespace {

void add_parts(Secrets& secrets, std::string_view variable, const Operand& value) {
  secrets.add(variable, value.text);
  if (Integer number; parse_integer(value.text, number) == Misfit::none)
    secrets.add(variable, platform::to_decimal(number.magnitude));
  for (const Operand& item : value.items) add_parts(secrets, variable, item);
}

}  // namespace

void add_spellings(Secrets& secrets, std::string_view variable, std::string_view text) {
  const Operand whole{.kind = Operand::Kind::word, .text = text};
  add_parts(secrets, variable, whole);
  Arena arena;
  if (const std::optional<Operand> list = read_spelled_list(whole, arena)) add_parts(secrets, variable, *list);
}

}  // namespace bootstrap::detail
