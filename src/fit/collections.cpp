#include <set>
#include <tuple>

#include "erasure/arguments.hpp"
#include "fit/compounds.hpp"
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

class CollectionMatcher {
 public:
  CollectionMatcher(Matcher& matcher, Parameter parameter)
      : matcher_(matcher), type_(*parameter.type), takes_ownership_(parameter.takes_ownership) {}

  bool match(const Operand& operand, Match& result) {
    if (operand.is_collection()) return match_written(operand, result);
    if (!operand.is_literal()) return matcher_.fail(Misfit::wrong_kind, operand, type_);
    if (!matcher_.may_copy(operand, type_)) return false;
    if (type_.kind != Kind::tuple && type_.parts[0]->is_byte && opens_byte_string(trim(operand.text))) {
      return match_bytes(operand, result);
    }
    return match_spelled(matcher_, operand, type_, result,
                         [&](const Operand& list) { return match_written(list, result); });
  }

 private:
  bool match_bytes(const Operand& literal, Match& result) {
    std::string bytes;
    if (const Misfit misfit = read_bytes(trim(literal.text), bytes); misfit != Misfit::none) {
      return matcher_.fail(misfit, literal, type_);
    }
    if (!has_room_for(type_, bytes.size())) return matcher_.fail(Misfit::wrong_length, literal, type_);
    result = {text_argument(matcher_.storage().arena.copy(bytes)),
              ranks::of_literal(literal, ranks::Reading::converted)};
    return true;
  }

  bool match_written(const Operand& operand, Match& result) {
    const Matcher::Expansion expansion(matcher_, operand);
    if (!expansion.is_within_limit()) return matcher_.fail(Misfit::too_large, operand, type_);
    const bool is_map = operand.kind == Operand::Kind::map;
    if (is_map) {
      const bool takes_pairs = type_.kind != Kind::tuple && type_.kind != Kind::array && is_pair(*type_.parts[0]) &&
                               has_room_for(type_, operand.items.size() / 2);
      if (!takes_pairs) return matcher_.fail(Misfit::wrong_kind, operand, type_);
    } else if (!has_room_for(type_, operand.items.size())) {
      return matcher_.fail(Misfit::wrong_length, operand, type_);
    }
    if (!(is_map ? match_entries(operand, result) : match_items(operand, operand.items, type_, result))) return false;
    if (is_map != (type_.kind == Kind::map)) result.rank += ranks::minor;
    return !type_.unique_keys || has_unique_keys(operand, result.argument);
  }

  bool match_items(const Operand& parent, std::span<const Operand> items, const Type& type, Match& result) {
    if (!type.movable) return matcher_.fail(Misfit::cannot_copy, parent, type);
    const std::size_t first_mismatch = matcher_.findings().mismatches.size();
    const std::span<Argument> arguments = matcher_.storage().arena.make_array<Argument>(items.size());
    result = {list_argument(arguments), 0};
    bool fits = true;
    for (std::size_t i = 0; i < items.size() && (fits || matcher_.wants_mismatches()); ++i) {
      const Type& part = *type.parts[type.kind == Kind::tuple ? i : 0];
      const bool is_stuck = !part.movable && part.kind != Kind::tuple;
      Match item;
      fits &= is_stuck ? matcher_.fail(Misfit::cannot_copy, items[i], part)
                       : matcher_.match(items[i], {&part, Passing::by_value, takes_ownership_}, item);
      // A key is meant as text, whatever else has its name.
      std::vector<Claim>& claims = matcher_.findings().claims;
      const bool is_key = parent.kind == Operand::Kind::map && i == 0;
      if (is_key && !claims.empty() && claims.back().kind == Claim::Kind::text &&
          claims.back().text.data() == items[i].text.data())
        claims.pop_back();
      arguments[i] = item.argument;
      result.rank = std::max(result.rank, item.rank);
    }
    if (!fits) matcher_.blame(parent, first_mismatch);
    return fits;
  }

  bool match_entries(const Operand& map, Match& result) {
    const std::span<Argument> entries = matcher_.storage().arena.make_array<Argument>(map.items.size() / 2);
    result = {list_argument(entries), 0};
    bool fits = true;
    for (std::size_t i = 0; i < entries.size() && (fits || matcher_.wants_mismatches()); ++i) {
      Match entry;
      fits &= match_items(map, map.items.subspan(2 * i, 2), *type_.parts[0], entry);
      entries[i] = entry.argument;
      result.rank = std::max(result.rank, entry.rank);
    }
    return fits;
  }

  // Keys compare after conversion, so 1 and 0x1 are one number.
  bool has_unique_keys(const Operand& operand, const Argument& entries) {
    const std::size_t first_mismatch = matcher_.findings().mismatches.size();
    const bool is_small_scalar = is_scalar(type_.parts[0]->parts[0]->kind) && type_.parts[0]->parts[0]->size <= 8;
    std::set<std::tuple<bool, std::uint64_t, std::string_view>> seen;
    bool unique = true;
    for (std::size_t i = 0; i < entries.size; ++i) {
      const Argument& entry = entries.items()[i];
      if (entry.tag != Argument::Tag::list) continue;
      const bool is_map = operand.kind == Operand::Kind::map;
      const Operand& written = is_map                              ? operand.items[2 * i]
                               : !operand.items[i].is_collection() ? operand.items[i]
                                                                   : operand.items[i].items[0];
      const Argument& key = entry.items()[0];
      const bool is_object = written.kind == Operand::Kind::object;
      if (!is_object && !written.is_literal()) continue;
      const auto identity = is_object         ? std::tuple(true, std::uint64_t{written.slot}, std::string_view())
                            : is_small_scalar ? std::tuple(false, key.bits, std::string_view())
                            : key.tag == Argument::Tag::text
                                ? std::tuple(false, std::uint64_t{0}, std::string_view(key.text(), key.size))
                                : std::tuple(false, std::uint64_t{0}, written.text);
      if (!seen.insert(identity).second) unique = matcher_.fail(Misfit::duplicate_key, written, type_);
    }
    if (!unique) matcher_.blame(operand, first_mismatch);
    return unique;
  }

  Matcher& matcher_;
  const Type& type_;
  bool takes_ownership_;
};

}  // namespace

bool match_collection(Matcher& matcher, const Operand& operand, Parameter parameter, Match& result) {
  return CollectionMatcher(matcher, parameter).match(operand, result);
}

}  // namespace bootstrap::detail
