#include "fit/declared.hpp"

#include "catalog/spelling.hpp"
#include "fit/ranks.hpp"

namespace bootstrap::detail {
namespace {

// Null for one that takes any text, or any whole number.
const Type* builtin_for(Declared declared) {
  switch (declared) {
    case Declared::boolean:
      return &type_of<bool>;
    case Declared::int8:
      return &type_of<std::int8_t>;
    case Declared::int16:
      return &type_of<std::int16_t>;
    case Declared::int32:
      return &type_of<std::int32_t>;
    case Declared::int64:
      return &type_of<std::int64_t>;
    case Declared::float32:
      return &type_of<float>;
    case Declared::float64:
      return &type_of<double>;
    default:
      return nullptr;
  }
}

bool is_just(Declared declared, const Type& type) {
  if (declared == Declared::string) return is_text(type.kind) || type.form == Form::wide_text;
  if (declared == Declared::character) return type.kind == Kind::character;
  if (declared == Declared::integer) return type.kind == Kind::integer;
  const Type* const builtin = builtin_for(declared);
  return builtin != nullptr && builtin->kind == type.kind && builtin->size == type.size;
}

// Its size is left to the parameter, as C++ has unsigned types where a file may have none.
bool is_valid_as(Declared declared, std::string_view text, Arena& arena) {
  Integer whole{};
  Argument value;
  if (is_integer(declared)) return parse_integer(text, whole) == Misfit::none;
  return builtin_for(declared) == nullptr || read_plain(text, *builtin_for(declared), arena, value);
}

}  // namespace

bool has_declared_type(const Catalog& catalog, Parameter parameter, std::string_view name) {
  const Type* type = &catalog.defined(*parameter.type);
  while (is_handle(type->kind) || type->kind == Kind::optional) type = &catalog.defined(*type->parts[0]);
  const Declared declared = declared_as(name);
  if (declared == Declared::constant) return !is_text(type->kind);
  if (declared != Declared::other) return is_just(declared, *type);
  const Class* const registered = catalog.find_class(*type->id);
  const bool has_names = type->kind == Kind::object || type->kind == Kind::enumeration || type->kind == Kind::path;
  // A list or a map goes by any name, as the parameter chooses the container.
  if (!has_names) return type->kind >= Kind::sequence && type->kind <= Kind::tuple;
  return last_part(spelled(*type)) == name || (registered != nullptr && last_part(registered->name()) == name);
}

bool match_declared(Matcher& matcher, const Operand& literal, const Type& type, Match& result) {
  const Declared declared = literal.declared();
  if (!is_valid_as(declared, literal.text, matcher.storage().arena)) {
    const Type* const own = builtin_for(declared);
    return matcher.fail(Misfit::malformed, literal, own != nullptr ? *own : type_of<std::int64_t>);
  }
  const bool is_number = type.kind == Kind::integer || type.kind == Kind::floating;
  const bool is_refused = (is_floating(declared) && (type.kind == Kind::integer || type.kind == Kind::boolean)) ||
                          (declared == Declared::boolean && is_number) ||
                          (declared == Declared::constant && type.kind == Kind::character);
  if (is_refused) return matcher.fail(Misfit::wrong_kind, literal, type);

  Operand plain = literal;
  plain.is_typed = false;
  std::vector<Mismatch>& mismatches = matcher.findings().mismatches;
  const std::size_t earlier = mismatches.size();
  if (!matcher.match(plain, {&type}, result)) {
    if (mismatches.size() > earlier) mismatches.back().operand = literal;
    return false;
  }
  if (declared == Declared::other && !is_text(type.kind)) {
    result.rank = ranks::after_converted(result.rank);
  } else if (declared != Declared::string && is_just(declared, type)) {
    result.rank = 0;
  } else if (declared == Declared::character) {
    ++result.rank;
  }
  return true;
}

}  // namespace bootstrap::detail
