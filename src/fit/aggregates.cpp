#include <algorithm>

#include "erasure/arguments.hpp"
#include "fit/compounds.hpp"

namespace bootstrap::detail {
namespace {

// The values of a map or a list, each with the field that it is for.
class FieldFinder {
 public:
  FieldFinder(Matcher& matcher, const Class& type)
      : matcher_(matcher), type_(type.type()), fields_(type.members().fields) {}

  bool find(const Operand& collection) {
    return collection.kind == Operand::Kind::map ? by_name(collection) : by_position(collection);
  }

  std::vector<const Operand*> values;
  std::vector<std::size_t> positions;

 private:
  bool by_position(const Operand& list) {
    if (fields_.ordered == 0) return matcher_.fail(Misfit::wrong_kind, list, type_);
    if (list.items.size() > fields_.ordered) return matcher_.fail(Misfit::wrong_length, list, type_);
    for (const Operand& item : list.items) {
      positions.push_back(values.size());
      values.push_back(&item);
    }
    return true;
  }

  bool by_name(const Operand& map) {
    bool fits = true;
    for (std::size_t i = 0; i < map.items.size() && (fits || matcher_.wants_mismatches()); i += 2) {
      const Operand& key = map.items[i];
      const std::size_t position = key.is_literal() ? fields_.find(key.text) : fields_.entries.size();
      if (key.kind == Operand::Kind::invalid) {
        matcher_.findings().has_invalid_values = true;
      } else if (position == fields_.entries.size()) {
        fits = matcher_.fail(Misfit::unknown_field, key, type_);
      } else if (std::find(positions.begin(), positions.end(), position) != positions.end()) {
        fits = matcher_.fail(Misfit::duplicate_key, key, type_);
      } else {
        positions.push_back(position);
        values.push_back(&map.items[i + 1]);
      }
    }
    return fits;
  }

  Matcher& matcher_;
  const Type& type_;
  const Fields& fields_;
};

bool match_field(Matcher& matcher, const Operand& value, const Fields::Entry& field, const Type& type, Match& result) {
  std::vector<Mismatch>& mismatches = matcher.findings().mismatches;
  const std::size_t first_mismatch = mismatches.size();
  if (field.parameter.type != nullptr ? matcher.match(value, field.parameter, result)
                                      : matcher.fail(Misfit::unusable_field, value, type)) {
    return true;
  }
  for (Mismatch& mismatch : std::span(mismatches).subspan(first_mismatch)) {
    if (mismatch.field == nullptr) mismatch.field = field.routine;
  }
  return false;
}

// Without `is_complete`, a field that seems to be missing may be one whose name was faulty.
bool match_each(Matcher& matcher, std::span<const Operand* const> values, std::span<const std::size_t> positions,
                const Operand& whole, const Class& type, bool is_complete, Match& result) {
  const Fields& fields = type.members().fields;
  const std::size_t size = positions.empty() ? 0 : *std::max_element(positions.begin(), positions.end()) + 1;
  const std::span<Argument> arguments = matcher.storage().arena.make_array<Argument>(size);
  std::fill(arguments.begin(), arguments.end(), absent_argument());
  result = {list_argument(arguments), 0};
  bool fits = true;
  for (std::size_t i = 0; i < values.size(); ++i) {
    Match field;
    const std::size_t first_claim = matcher.findings().claims.size();
    fits &= match_field(matcher, *values[i], fields.entries[positions[i]], type.type(), field);
    matcher.stamp_claims(first_claim, i);
    arguments[positions[i]] = field.argument;
    result.rank = std::max(result.rank, field.rank);
  }
  const std::optional<std::size_t> missing =
      fits && is_complete ? fields.assembly.find_missing(arguments) : std::nullopt;
  if (!missing) return fits;
  return matcher.fail(Misfit::missing_field, whole, type.type(),
                      *missing < fields.ordered ? fields.entries[*missing].routine->name : "");
}

bool match_written(Matcher& matcher, const Operand& collection, const Class& type, Use use, Match& result) {
  const Matcher::Expansion expansion(matcher, collection);
  if (!expansion.is_within_limit()) return matcher.fail(Misfit::too_large, collection, type.type());
  const std::size_t first_mismatch = matcher.findings().mismatches.size();
  FieldFinder finder(matcher, type);
  const bool is_found = finder.find(collection);
  const bool is_complete =
      is_found && (collection.kind == Operand::Kind::list || 2 * finder.values.size() == collection.items.size());
  if (!match_each(matcher, finder.values, finder.positions, collection, type, is_complete, result) || !is_found) {
    matcher.blame(collection, first_mismatch);
    return false;
  }
  result.rank = ranks::of_aggregate(result.rank);
  const Action& assemble = *type.members().fields.assemble;
  return matcher.match_made(collection, type.type(), *assemble.function, assemble.callable, result.argument, use,
                            result);
}

}  // namespace

bool match_fields(Matcher& matcher, std::span<const Operand* const> values, std::span<const std::size_t> positions,
                  const Operand& whole, const Class& type, Match& result) {
  return match_each(matcher, values, positions, whole, type, true, result);
}

bool match_aggregate(Matcher& matcher, const Operand& operand, const Class& type, Use use, Match& result) {
  if (operand.is_collection()) return match_written(matcher, operand, type, use, result);
  if (!operand.is_literal()) return matcher.fail(Misfit::wrong_kind, operand, type.type());
  const auto match = [&](const Operand& list) { return match_written(matcher, list, type, use, result); };
  return matcher.may_copy(operand, type.type()) && match_spelled(matcher, operand, type.type(), result, match);
}

}  // namespace bootstrap::detail
