#include "expand/data.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/text.hpp"
#include "values/literals.hpp"
#include "values/spelled_list.hpp"

namespace bootstrap::detail {
namespace {

class DatumMaker {
 public:
  explicit DatumMaker(const NameTable& names) : names_(names) {}

  std::optional<Datum> make(const Operand& operand) {
    // Lists share their parts, so a short file can stand for a huge value.
    bytes += sizeof(Datum) + operand.text.size();
    if (bytes > limits::computed_bytes) return std::nullopt;
    if (operand.is_secret && secret_of.empty()) secret_of = variable_of(operand.origin);
    switch (operand.kind) {
      case Operand::Kind::word:
        return word(operand);
      case Operand::Kind::quoted:
        return Datum{Datum::Kind::text, 0, std::string(operand.text)};
      case Operand::Kind::list:
        return list(operand.items);
      case Operand::Kind::map:
        return refuse("is or holds a map, which templates and expressions do not have");
      case Operand::Kind::let:
        return make(names_.lets[operand.slot].value);
      case Operand::Kind::definition:
      case Operand::Kind::outer:
      case Operand::Kind::member:
      case Operand::Kind::all:
      case Operand::Kind::object:
      case Operand::Kind::method:
        return refuse("is or needs an object, and values are computed before any object exists");
      case Operand::Kind::invalid:
        break;
    }
    return std::nullopt;
  }

  std::size_t bytes = 0;
  std::string_view reason;
  std::string secret_of;

 private:
  std::optional<Datum> refuse(std::string_view why) {
    reason = why;
    return std::nullopt;
  }

  std::optional<Datum> word(const Operand& operand) {
    Datum datum{Datum::Kind::text, 0, std::string(operand.text)};
    const std::string_view text = trim(operand.text);
    if (Argument number; read_integer(text, type_of<std::int64_t>, arena_, number) == Misfit::none) {
      datum.kind = Datum::Kind::integer;
      datum.integer = static_cast<std::int64_t>(number.bits);
    } else if (equal_ignoring_case(text, "true") || equal_ignoring_case(text, "false")) {
      datum.kind = Datum::Kind::boolean;
      datum.integer = lower(text[0]) == 't' ? 1 : 0;
    } else if (Argument flag; read_boolean(text, flag) == Misfit::none) {
      datum.reading = flag.bits != 0 ? Datum::Reading::truth : Datum::Reading::falsehood;
    } else if (read_floating(text, type_of<double>, arena_, number) == Misfit::none) {
      datum.reading = Datum::Reading::fraction;
    } else if (const auto spelled = text.starts_with('[') ? read_spelled_list(operand, arena_) : std::nullopt) {
      if (std::optional<Datum> items = list(spelled->items)) {
        datum.kind = Datum::Kind::list;
        datum.items = std::move(items->items);
      }
    }
    return datum;
  }

  std::optional<Datum> list(std::span<const Operand> items) {
    Datum datum{Datum::Kind::list};
    for (const Operand& operand : items) {
      std::optional<Datum> item = make(operand);
      if (!item) return std::nullopt;
      datum.items.push_back(std::move(*item));
    }
    return datum;
  }

  const NameTable& names_;
  Arena arena_;
};

bool fill_operand(const Datum& datum, Operand& operand, Arena& arena, Definition& user) {
  if (datum.kind == Datum::Kind::other) return false;
  if (datum.kind != Datum::Kind::list) {
    operand.kind = datum.kind == Datum::Kind::text ? Operand::Kind::quoted : Operand::Kind::word;
    operand.text = datum.kind == Datum::Kind::null ? "null" : arena.copy(datum.text);
    if (operand.is_secret) user.add_secret(variable_of(operand.origin), operand.text);
    return true;
  }
  const std::span<Operand> items = arena.make_array<Operand>(datum.items.size());
  std::uint16_t depth = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    items[i] = operand;
    if (!fill_operand(datum.items[i], items[i], arena, user)) return false;
    depth = std::max(depth, items[i].depth);
  }
  operand.kind = Operand::Kind::list;
  operand.items = items;
  operand.depth = ++depth;
  return true;
}

}  // namespace

Surroundings::Found to_datum(const Operand& operand, std::string_view name, const NameTable& names, Effort& effort) {
  DatumMaker maker(names);
  std::optional<Datum> datum = maker.make(operand);
  constexpr std::size_t bytes_per_step = 4;
  effort = {maker.bytes / bytes_per_step, !datum && maker.bytes > limits::computed_bytes};
  if (!datum) return {std::nullopt, maker.reason.empty() ? "" : quote(name).append(" ").append(maker.reason)};
  datum->secret_of = maker.secret_of;
  return {std::move(datum)};
}

std::size_t size_of(const Datum& datum) {
  std::size_t size = datum.text.size();
  for (const Datum& item : datum.items) size += sizeof(Operand) + size_of(item);
  return size;
}

std::optional<Operand> to_operand(const Datum& datum, Place place, Arena& arena, Definition& user) {
  Operand operand;
  operand.is_constant = true;
  operand.place = place;
  if (!datum.secret_of.empty()) {
    operand.is_secret = true;
    operand.origin = arena.make(Origin{Origin::Kind::environment, arena.copy(datum.secret_of), place});
  }
  return fill_operand(datum, operand, arena, user) ? std::optional(operand) : std::nullopt;
}

}  // namespace bootstrap::detail
