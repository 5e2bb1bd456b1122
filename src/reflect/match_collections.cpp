#include <set>
#include <tuple>

#include "erasure/arguments.hpp"
#include "reflect/matcher.hpp"
#include "reflect/ranks.hpp"
#include "reflect/spelled_list.hpp"
#include "support/limits.hpp"
#include "support/strings.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

bool has_room_for(const Type& type, std::size_t count) {
  if (type.kind == Kind::tuple) return count == type.part_count;
  return (type.kind != Kind::array && type.kind != Kind::span) || type.size == std::dynamic_extent ||
         type.size == count;
}

bool is_pair(const Type& type) { return type.kind == Kind::tuple && type.part_count == 2; }

}  // namespace

// Text that is decoded or copied for each use counts as expanded too.
bool Matcher::may_copy(const Operand& literal, const Type& type) {
  if (literal.origin == nullptr && repeating_ == 0) return true;
  expanded_values_ += literal.text.size() / sizeof(Argument);
  return expanded_values_ <= limits::expanded_values || fail(Misfit::too_large, literal, type);
}

bool Matcher::match_spelled(const Operand& literal, const Type& type, Match& result) {
  if (!may_copy(literal, type)) return false;
  if (type.kind != Kind::tuple && type.parts[0]->is_byte && opens_byte_string(trim(literal.text))) {
    return match_bytes(literal, type, result);
  }
  bool is_too_deep = false;
  std::optional<Operand> list = read_spelled_list(literal, store_, &is_too_deep);
  if (!list) return fail(is_too_deep ? Misfit::too_deep : Misfit::wrong_kind, literal, type);
  list->origin = literal.origin;
  const std::size_t first_mismatch = findings_.mismatches.size();
  if (!match_collection(*list, type, result)) {
    blame(literal, first_mismatch);
    return false;
  }
  result.rank = ranks::of_spelled_list(literal, result.rank);
  return true;
}

bool Matcher::match_bytes(const Operand& literal, const Type& type, Match& result) {
  std::string bytes;
  if (const Misfit misfit = read_bytes(trim(literal.text), bytes); misfit != Misfit::none) {
    return fail(misfit, literal, type);
  }
  if (!has_room_for(type, bytes.size())) return fail(Misfit::wrong_length, literal, type);
  result = {text_argument(store_.arena.copy(bytes)), ranks::of_literal(literal, ranks::Reading::converted)};
  return true;
}

bool Matcher::match_collection(const Operand& operand, const Type& type, Match& result) {
  // Values that are written out are bounded by the size of the file. Those that a `let` repeats are not.
  if (operand.origin != nullptr) ++repeating_;
  if (repeating_ > 0) expanded_values_ += operand.items.size();
  bool fits = false;
  if (repeating_ > 0 && expanded_values_ > limits::expanded_values) {
    fail(Misfit::too_large, operand, type);
  } else if (operand.kind == Operand::Kind::map) {
    const bool takes_pairs = type.kind != Kind::tuple && type.kind != Kind::array && is_pair(*type.parts[0]) &&
                             has_room_for(type, operand.items.size() / 2);
    fits = takes_pairs ? match_entries(operand, *type.parts[0], result) : fail(Misfit::wrong_kind, operand, type);
  } else if (!has_room_for(type, operand.items.size())) {
    fail(Misfit::wrong_length, operand, type);
  } else {
    fits = match_items(operand, operand.items, type, result);
  }
  if (operand.origin != nullptr) --repeating_;
  if (!fits) return false;
  if ((operand.kind == Operand::Kind::map) != (type.kind == Kind::map)) result.rank += ranks::minor;
  return !type.unique_keys || has_unique_keys(operand, type, result.argument);
}

bool Matcher::match_items(const Operand& parent, std::span<const Operand> items, const Type& type, Match& result) {
  if (!type.movable) return fail(Misfit::cannot_copy, parent, type);
  const std::size_t first_mismatch = findings_.mismatches.size();
  const std::span<Argument> arguments = store_.arena.make_array<Argument>(items.size());
  result = {list_argument(arguments), 0};
  bool fits = true;
  for (std::size_t i = 0; i < items.size() && (fits || wants_mismatches()); ++i) {
    Match item;
    fits &= match(items[i], {type.parts[type.kind == Kind::tuple ? i : 0], Passing::by_value}, item);
    arguments[i] = item.argument;
    result.rank = std::max(result.rank, item.rank);
  }
  if (!fits) blame(parent, first_mismatch);
  return fits;
}

bool Matcher::match_entries(const Operand& map, const Type& pair, Match& result) {
  const std::span<Argument> entries = store_.arena.make_array<Argument>(map.items.size() / 2);
  result = {list_argument(entries), 0};
  bool fits = true;
  for (std::size_t i = 0; i < entries.size() && (fits || wants_mismatches()); ++i) {
    Match entry;
    fits &= match_items(map, map.items.subspan(2 * i, 2), pair, entry);
    entries[i] = entry.argument;
    result.rank = std::max(result.rank, entry.rank);
  }
  return fits;
}

// Keys compare after conversion, so 1 and 0x1 are one number.
bool Matcher::has_unique_keys(const Operand& operand, const Type& type, const Argument& entries) {
  const std::size_t first_mismatch = findings_.mismatches.size();
  const bool is_small_scalar = is_scalar(type.parts[0]->parts[0]->kind) && type.parts[0]->parts[0]->size <= 8;
  std::set<std::tuple<bool, std::uint64_t, std::string_view>> seen;
  bool unique = true;
  for (std::size_t i = 0; i < entries.size; ++i) {
    const Argument& entry = entries.items()[i];
    if (entry.tag != Argument::Tag::list) continue;
    const bool is_map = operand.kind == Operand::Kind::map;
    const Operand& written = is_map                           ? operand.items[2 * i]
                             : operand.items[i].items.empty() ? operand.items[i]
                                                              : operand.items[i].items[0];
    const Argument& key = entry.items()[0];
    const bool is_object = written.kind == Operand::Kind::object;
    if (!is_object && !written.is_literal()) continue;
    const auto identity = is_object         ? std::tuple(true, std::uint64_t{written.slot}, std::string_view())
                          : is_small_scalar ? std::tuple(false, key.bits, std::string_view())
                          : key.tag == Argument::Tag::text
                              ? std::tuple(false, std::uint64_t{0}, std::string_view(key.text(), key.size))
                              : std::tuple(false, std::uint64_t{0}, written.text);
    if (!seen.insert(identity).second) unique = fail(Misfit::duplicate_key, written, type);
  }
  if (!unique) blame(operand, first_mismatch);
  return unique;
}

// A fault inside a value that came from elsewhere is reported where that value is used.
void Matcher::blame(const Operand& parent, std::size_t first_mismatch) {
  if (parent.origin == nullptr) return;
  for (Mismatch& mismatch : std::span(findings_.mismatches).subspan(first_mismatch)) {
    Operand& part = mismatch.operand;
    if (part.origin == parent.origin) continue;
    if (parent.is_literal()) {
      part.origin = parent.origin;
    } else {
      part.origin = store_.arena.make(Origin{parent.origin->kind, parent.origin->name, part.place, part.origin});
    }
    part.place = parent.place;
  }
}

}  // namespace bootstrap::detail
