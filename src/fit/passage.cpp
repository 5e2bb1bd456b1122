#include "fit/passage.hpp"

#include "erasure/scalars.hpp"

namespace bootstrap::detail {
namespace {

using Way = Passage::Way;

bool is_temporary(Parameter value) {
  return value.passing == Passing::by_value || value.passing == Passing::rvalue_reference;
}

// The text whose characters compiled code can find.
bool is_plain_text(const Type& type) {
  return type.kind == Kind::string_view || type.kind == Kind::c_string || same_type(type, type_of<std::string>);
}

// Empty for the same class. Nothing unless `to` is that or a base.
std::optional<Cast> find_cast(const Type& from, const Type& to, const Catalog& catalog) {
  const Type& derived = catalog.defined(from);
  const Type& base = catalog.defined(to);
  if (same_type(derived, base)) return Cast();
  const Class* registered = catalog.find_class(*derived.id);
  const Ancestor* ancestor = registered != nullptr ? registered->find_ancestor(base) : nullptr;
  return ancestor != nullptr && !ancestor->is_ambiguous ? std::optional(ancestor->cast) : std::nullopt;
}

bool can_refer(Parameter from, Parameter to, Direction direction) {
  if (to.passing == Passing::reference) return from.passing == Passing::reference;
  if (to.passing == Passing::rvalue_reference) return is_temporary(from);
  return direction == Direction::argument || !is_temporary(from);
}

std::optional<Passage> between_pointers(Parameter from, Parameter to, const Catalog& catalog) {
  const Type& a = *from.type;
  const Type& b = *to.type;
  if (a.kind != b.kind || (a.points_to_const && !b.points_to_const) || (b.is_counted && !a.is_counted))
    return std::nullopt;
  std::optional<Cast> cast = find_cast(*a.parts[0], *b.parts[0], catalog);
  if (!cast || (a.kind == Kind::reference_wrapper && is_handle(a.parts[0]->kind))) return std::nullopt;
  if (a.kind == Kind::unique && (!is_temporary(from) || (!cast->empty() && !b.parts[0]->virtual_destructor)))
    return std::nullopt;
  return Passage{Way::opened, &a, &b, std::move(*cast)};
}

std::optional<Passage> to_new_value(Parameter from, Parameter to, Direction direction, const Catalog& catalog) {
  const Type& a = *from.type;
  const Type& b = *to.type;
  if (is_handle(b.kind)) return between_pointers(from, to, catalog);
  if (is_scalar(b.kind)) {
    const bool converts =
        is_scalar(a.kind) && converts_when_run(a, b) && (a.kind != Kind::floating || b.kind == Kind::floating);
    return converts ? std::optional(Passage{Way::converted, &a, &b}) : std::nullopt;
  }
  if (!is_text(b.kind) || !is_plain_text(a) || (a.kind == Kind::string_view && b.kind == Kind::c_string))
    return std::nullopt;
  const bool dangles = direction == Direction::result && b.borrows && !a.borrows && is_temporary(from);
  return dangles ? std::nullopt : std::optional(Passage{Way::text, &a, &b});
}

}  // namespace

std::optional<Passage> find_passage(Parameter from, Parameter to, Direction direction, const Catalog& catalog) {
  if (from.type == nullptr) return std::nullopt;
  const Type& type = *to.type;
  std::optional<Cast> cast = find_cast(*from.type, type, catalog);
  if (to.passing != Passing::by_value) {
    if (cast)
      return can_refer(from, to, direction) ? std::optional(Passage{Way::referred, from.type, &type, std::move(*cast)})
                                            : std::nullopt;
    // A callback's result is an rvalue reference where it is only to be moved.
    const bool would_dangle = direction == Direction::result && to.passing == Passing::const_reference;
    if (to.passing == Passing::reference || would_dangle) return std::nullopt;
  } else if (cast && !is_scalar(type.kind) && !is_handle(type.kind) && !is_plain_text(type)) {
    const bool moves = is_temporary(from) && type.movable;
    if (!moves && !type.copyable) return std::nullopt;
    return Passage{moves ? Way::moved : Way::referred, from.type, &type, std::move(*cast)};
  }
  return to_new_value(from, to, direction, catalog);
}

}  // namespace bootstrap::detail
