// The `${key:default}` of Spring files.

#include "check/checker.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

Operand Checker::placeholder_value(const Value& value) {
  const std::span<const Value> parts = unit_->list->items_of(value);
  Operand key = evaluate(parts[0]);
  if (key.kind == Operand::Kind::invalid) return key;
  const Place place = place_of(value.span);
  const std::string name = normalized(key.text);
  if (const Setting* setting = overrides_.take_setting(name)) return setting_value(*setting, place);
  const std::string variable = variable_for_key(name);
  if (const auto found = from_environment(variable, key.is_secret ? "..." : std::string_view(variable), place))
    return *found;
  if (parts.size() > 1) return evaluate(parts[1]);
  report_excusable(key.is_secret ? unset_secret_placeholder(place) : unset_placeholder(name, place));
  return unset_value(key.is_secret ? "..." : std::string_view(variable), place);
}

Operand Checker::joined_value(const Value& value) {
  Operand result;
  result.kind = Operand::Kind::quoted;
  result.is_constant = true;
  result.place = place_of(value.span);
  std::string text;
  for (const Value& part : unit_->list->items_of(value)) {
    const Operand piece = evaluate(part);
    if (piece.kind == Operand::Kind::invalid) result.kind = piece.kind;
    if (piece.origin != nullptr && !result.is_secret) result.origin = piece.origin;
    result.is_secret |= piece.is_secret;
    if (text.size() <= limits::computed_bytes) text += piece.text;
  }
  // Each use of a long value is a copy of it.
  const bool had_room = computed_bytes_ <= limits::computed_bytes;
  computed_bytes_ += text.size();
  if (computed_bytes_ <= limits::computed_bytes) {
    result.text = schedule_.store.arena.copy(text);
    return result;
  }
  if (had_room) {
    report_.error(Code::limit, result.place,
                  fmt::format("text with placeholders goes past the limit of {} MiB", limits::computed_bytes >> 20U));
  }
  result.kind = Operand::Kind::invalid;
  return result;
}

}  // namespace bootstrap::detail
