#include "values/operand.hpp"

#include <unordered_set>

#include "erasure/arena.hpp"
#include "source/environment.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

void for_each_object(const Operand& value, bool enters_lets, const std::function<void(const Operand&)>& visit) {
  std::unordered_set<const Operand*> seen;
  const auto walk = [&](const auto& self, const Operand& part) -> void {
    if (part.kind == Operand::Kind::object || part.kind == Operand::Kind::method) return visit(part);
    if (part.is_constant || !part.is_collection()) return;
    const bool is_from_let = part.origin != nullptr && (&part != &value || part.origin->next != nullptr);
    if (is_from_let && (!enters_lets || !seen.insert(part.items.data()).second)) return;
    for (const Operand& item : part.items) self(self, item);
  };
  walk(walk, value);
}

Operand copied_to(Arena& arena, Operand value) {
  if (!value.is_collection() || value.origin != nullptr) return value;
  const std::span<Operand> items = arena.copy(value.items.span());
  for (Operand& item : items) item = copied_to(arena, item);
  value.items = items;
  return value;
}

Span span_within(const Operand& value, Place part) {
  const Span whole = value.place.span;
  return part.source == value.place.source && part.span.begin >= whole.begin ? part.span : whole;
}

std::string_view variable_of(const Origin* origin) {
  while (origin != nullptr && origin->kind != Origin::Kind::environment) origin = origin->next;
  return origin != nullptr ? origin->name : std::string_view();
}

void note_origin(Fault& fault, const Origin* origin) {
  constexpr int most_lets = 5;
  for (int lets = 0; origin != nullptr; origin = origin->next) {
    if (origin->kind == Origin::Kind::environment) {
      fault.note(fmt::format("the value comes from the {} {}, and is not shown",
                             is_secret_file(origin->name) ? "file" : "environment variable", origin->name));
    } else if (origin->kind == Origin::Kind::setting) {
      fault.note(fmt::format("the value comes from {}", origin->name));
    } else if (++lets <= most_lets) {
      fault.note(fmt::format("{} gets its value at {}", quote(origin->name), to_string(origin->place)));
    }
  }
}

}  // namespace bootstrap::detail
