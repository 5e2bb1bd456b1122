#include "bind/shortcuts.hpp"

#include "fit/enumerations.hpp"

namespace bootstrap::detail {

[[gnu::noinline]] bool PlainCalls::named_scalar(std::string_view text, const Type& type, Argument& result) {
  const Catalog& catalog = *schedule_.catalog;
  Arena& arena = schedule_.storage->arena;
  if (catalog.find_converter(type) != nullptr) return false;
  if (type.kind == Kind::duration) return read_duration(text, type, arena, result) == Misfit::none;
  const EnumDeclaration* names = catalog.find_enum(type);
  return names != nullptr && read_enumeration(text, type, *names, arena, result) == Misfit::none;
}

// A flat one that is written right here.
[[gnu::noinline]] bool PlainCalls::list(const Operand& value, const Type& type, Argument& result) {
  if (type.kind != Kind::sequence || value.origin != nullptr || value.is_distinct || value.depth > 1 || !type.movable ||
      !type.parts[0]->movable)
    return false;
  const std::span<Argument> items = schedule_.storage->arena.make_array<Argument>(value.items.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (!argument(value.items[i], {type.parts[0], Passing::by_value}, items[i])) return false;
  }
  result = list_argument(items);
  return true;
}

void PlainCalls::add_edges(const Operand& value, Parameter parameter, std::uint32_t index) {
  const bool is_list = value.kind == Operand::Kind::list;
  const Type& type = is_list ? *parameter.type->parts[0] : *parameter.type;
  const bool is_const =
      type.kind == Kind::pointer ? type.points_to_const : parameter.passing == Passing::const_reference;
  const Edge::Kind kind = type.kind == Kind::shared ? Edge::Kind::shares
                          : is_const                ? Edge::Kind::borrows_const
                                                    : Edge::Kind::borrows;
  for (const Operand& object : is_list ? value.items.span() : std::span(&value, 1)) {
    if (object.kind != Operand::Kind::definition) continue;
    const std::uint32_t slot = schedule_.slot_of(object.slot);
    schedule_.objects[slot].is_referenced = true;
    Edge& edge = schedule_.graph.add_edge();
    edge.to = object.slot;
    edge.span = object.place.span;
    edge.kind = kind;
    edge.is_const = kind == Edge::Kind::shares ? type.points_to_const : is_const;
    edge.value = index;
    edge.slot = slot;
  }
}

}  // namespace bootstrap::detail
