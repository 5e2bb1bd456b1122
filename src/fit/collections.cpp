#include <map>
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

using Identity = std::tuple<bool, std::uint64_t, std::string_view>;

bool is_small_scalar(const Type& type) { return is_scalar(type.kind) && type.size <= sizeof(std::uint64_t); }

// Keys compare after conversion, so 1 and 0x1 are one number. None for a list or a map.
std::optional<Identity> identity_of(const Operand& written, const Argument& converted, const Type& type) {
  if (written.kind == Operand::Kind::object) return Identity(true, written.slot, {});
  if (!written.is_literal()) return std::nullopt;
  if (is_small_scalar(type)) return Identity(false, converted.bits, {});
  return Identity(
      false, written.is_textless ? 1 : 0,
      converted.tag == Argument::Tag::text ? std::string_view(converted.text(), converted.size) : written.text);
}

class CollectionMatcher {
 public:
  CollectionMatcher(Matcher& matcher, Parameter parameter)
      : matcher_(matcher), type_(*parameter.type), takes_ownership_(parameter.takes_ownership) {}

  bool match(const Operand& operand, Match& result) {
    if (operand.is_collection()) return match_written(operand.is_distinct ? without_repeats(operand) : operand, result);
    const bool is_single = operand.kind == Operand::Kind::object ||
                           (operand.is_literal() && !operand.is_null() && !trim(operand.text).starts_with('['));
    if (is_single && takes_one_for_list(matcher_, type_)) return match_single(operand, result);
    if (!operand.is_literal()) return matcher_.fail(Misfit::wrong_kind, operand, type_);
    if (!matcher_.may_copy(operand, type_)) return false;
    if (type_.kind != Kind::tuple && type_.parts[0]->is_byte && opens_byte_string(trim(operand.text))) {
      return match_bytes(operand, result);
    }
    return match_spelled(matcher_, operand, type_, result,
                         [&](const Operand& list) { return match_written(list, result); });
  }

 private:
  // No number holds a comma, so those are split at each. Text may, and stays whole.
  bool match_single(const Operand& value, Match& result) {
    const Type& part = *type_.parts[0];
    std::vector<Operand> items{value};
    if (value.is_literal() && is_scalar(part.kind) && part.kind != Kind::character) {
      if (!matcher_.may_copy(value, type_)) return false;
      items.clear();
      for (const std::string_view text :
           trim(value.text).empty() ? std::vector<std::string_view>() : split(value.text, ','))
        items.emplace_back(value).text = trim(text);
    }
    return match_written({.kind = Operand::Kind::list, .items = items, .place = value.place}, result);
  }

  // A key keeps the place of its first entry, and gets the value of its last.
  Operand without_repeats(Operand collection) {
    const bool is_map = collection.kind == Operand::Kind::map;
    const Type& part = *type_.parts[0];
    const Type& key_type = is_map && is_pair(part) ? *part.parts[0] : part;
    const std::size_t stride = is_map ? 2 : 1;
    std::vector<Operand> items;
    std::map<Identity, std::size_t> places;
    for (std::size_t at = 0; at < collection.items.size(); at += stride) {
      const std::span<const Operand> entry = collection.items.subspan(at, stride);
      const std::optional<Identity> identity = identity_before_match(entry.front(), key_type);
      const std::size_t place = identity ? places.emplace(*identity, items.size()).first->second : items.size();
      if (place == items.size()) {
        items.insert(items.end(), entry.begin(), entry.end());
      } else if (is_map) {
        items[place + 1] = entry.back();
      }
    }
    if (items.size() < collection.items.size()) collection.items = matcher_.storage().arena.copy<Operand>(items);
    return collection;
  }

  // None for a key that does not fit, which the match itself will report.
  std::optional<Identity> identity_before_match(const Operand& key, const Type& type) {
    std::vector<Mismatch>& mismatches = matcher_.findings().mismatches;
    const std::ptrdiff_t earlier = std::ssize(mismatches);
    Match converted;
    const bool fits = !key.is_literal() || !is_small_scalar(type) || matcher_.match(key, {&type}, converted);
    mismatches.erase(mismatches.begin() + earlier, mismatches.end());
    return fits ? identity_of(key, converted.argument, type) : std::nullopt;
  }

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

  bool has_unique_keys(const Operand& operand, const Argument& entries) {
    const std::size_t first_mismatch = matcher_.findings().mismatches.size();
    std::set<Identity> seen;
    bool unique = true;
    for (std::size_t i = 0; i < entries.size; ++i) {
      const Argument& entry = entries.items()[i];
      if (entry.tag != Argument::Tag::list) continue;
      const bool is_map = operand.kind == Operand::Kind::map;
      const Operand& written = is_map                              ? operand.items[2 * i]
                               : !operand.items[i].is_collection() ? operand.items[i]
                                                                   : operand.items[i].items[0];
      const std::optional<Identity> identity = identity_of(written, entry.items()[0], *type_.parts[0]->parts[0]);
      if (identity && !seen.insert(*identity).second) unique = matcher_.fail(Misfit::duplicate_key, written, type_);
    }
    if (!unique) matcher_.blame(operand, first_mismatch);
    return unique;
  }

  Matcher& matcher_;
  const Type& type_;
  bool takes_ownership_;
};

}  // namespace

// Text for a list of bytes could as well mean its characters.
bool takes_one_for_list(Matcher& matcher, const Type& type) {
  const bool is_list = type.kind >= Kind::sequence && type.kind <= Kind::span && type.kind != Kind::map;
  if (!is_list || type.parts[0]->is_byte) return false;
  matcher.findings().lacks_loose = matcher.conversions() != Conversions::loose;
  return !matcher.findings().lacks_loose;
}

bool match_collection(Matcher& matcher, const Operand& operand, Parameter parameter, Match& result) {
  return CollectionMatcher(matcher, parameter).match(operand, result);
}

}  // namespace bootstrap::detail
