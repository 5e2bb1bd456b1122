#include "erasure/assembly.hpp"

#include <algorithm>
#include <deque>

#include "erasure/frame.hpp"

namespace bootstrap::detail {
namespace {

using Values = std::span<const Argument>;

bool is_given(Values values, std::size_t part) {
  return part < values.size() && values[part].tag != Argument::Tag::absent;
}

// How many fields braces can give, if they give those before `first` and the run of values from there. 0 for none.
std::size_t reach_from(const Assembly& assembly, Values values, std::size_t first) {
  std::size_t reach = 0;
  for (std::size_t part = first; part < assembly.initializers.size() && is_given(values, part); ++part) {
    if (assembly.initializers[part] != nullptr) reach = part + 1;
  }
  return reach;
}

// The fields that the next braces would give after a draft with the first `count`. 0 if a draft is of no use.
std::size_t reach_after_draft(const Assembly& assembly, Values values, std::size_t count) {
  std::size_t first = count;
  while (first < values.size() && !is_given(values, first)) ++first;
  for (std::size_t part = first; assembly.allows_drafts && part < assembly.initializers.size(); ++part) {
    if (!is_given(values, part) || !assembly.parts[part].is_assignable) return reach_from(assembly, values, first);
  }
  return 0;
}

Recipe recipe_for(const Assembly& assembly, std::size_t count, const Argument* values) {
  if (count == 0) return {assembly.empty, assembly.empty_callable, nullptr};
  return {assembly.initializers[count - 1], nullptr, values};
}

// Makes the object with the first `count` values in braces, and assigns the rest.
void finish(const Assembly& assembly, Values values, std::size_t count, Address room, Frame& frame) {
  const Recipe recipe = recipe_for(assembly, count, values.data());
  recipe.function->invoke(recipe.callable, room, recipe.arguments, frame);
  Address object = room != nullptr ? room : frame.result->address;
  try {
    for (std::size_t index = count; index < values.size() && object != nullptr; ++index) {
      const Assembly::Part& part = assembly.parts[index];
      if (is_given(values, index)) part.field->assign.invoke(nullptr, follow(part.path, object), &values[index], frame);
    }
  } catch (...) {
    if (room != nullptr) recipe.function->product->destroy(room);
    throw;
  }
}

void finish_after_drafts(const Assembly& assembly, Values given, std::size_t count, Address room, Frame& frame) {
  std::vector<Argument> values(given.begin(), given.end());
  std::deque<ScratchSlot> drafts;
  while (const std::size_t reach = reach_after_draft(assembly, given, count)) {
    Slot& draft = drafts.emplace_back();
    frame.make(recipe_for(assembly, count, values.data()), draft, false);
    const auto field_at = [&](std::size_t part) { return follow(assembly.parts[part].path, draft.address); };
    bool can_go_on = true;
    for (std::size_t part = count; part < reach; ++part) {
      const Field& field = *assembly.parts[part].field;
      can_go_on &=
          is_given(given, part) || field.is_data || (field.is_empty != nullptr && field.is_empty(field_at(part)));
    }
    for (std::size_t part = 0; part < (can_go_on ? reach : count); ++part) {
      if (part < count || !is_given(given, part))
        values[part] = make_argument(Argument::Tag::carried, field_at(part), 0);
    }
    if (!can_go_on) break;
    count = reach;
  }
  finish(assembly, values, count, room, frame);
}

void assemble(ConstAddress callable, Address room, const Argument* list, Frame& frame) {
  const Assembly& assembly = *static_cast<const Assembly*>(callable);
  const Values values(list->items(), list->size);
  const std::size_t count = reach_from(assembly, values, 0);
  const auto make = reach_after_draft(assembly, values, count) == 0 ? finish : finish_after_drafts;
  make(assembly, values, count, room, frame);
}

}  // namespace

Function Assembly::describe() const {
  const auto exists = [](const Function* function) { return function != nullptr; };
  const auto some = std::find_if(initializers.begin(), initializers.end(), exists);
  const Function* maker = some != initializers.end() ? *some : empty;
  return maker != nullptr ? Function{&assemble, nullptr, 1, maker->product} : Function();
}

std::optional<std::size_t> Assembly::find_missing(std::span<const Argument> values) const {
  std::size_t count = reach_from(*this, values, 0);
  const auto first_absent = [&] {
    std::size_t part = count;
    while (is_given(values, part)) ++part;
    return part;
  };
  if (count == 0 && empty == nullptr) return first_absent();
  // Only drafts that are sure to serve count here.
  while (const std::size_t reach = reach_after_draft(*this, values, count)) {
    std::size_t part = count;
    while (part < reach && (is_given(values, part) || parts[part].field->is_data)) ++part;
    if (part < reach) break;
    count = reach;
  }
  for (std::size_t part = count; part < values.size(); ++part) {
    if (is_given(values, part) && !parts[part].is_assignable) return first_absent();
  }
  return std::nullopt;
}

}  // namespace bootstrap::detail
