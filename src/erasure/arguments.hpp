// Makes each kind of Argument but the scalars.
#pragma once

#include <bootstrap/detail/frame.hpp>
#include <span>
#include <string_view>

#include "erasure/cast.hpp"
#include "support/narrow.hpp"

namespace bootstrap::detail {

// A converter or another function that makes a value, with its arguments.
struct Recipe {
  const Function* function;
  ConstAddress callable;
  const Argument* arguments;
};

// The types on both sides of a value that is known only when the plan runs.
struct LateValue {
  const Type* from;
  const Type* to;
};

inline Argument make_argument(Argument::Tag tag, ConstAddress pointer, std::size_t size) {
  Argument argument;
  argument.pointer = pointer;
  argument.size = narrow(size);
  argument.tag = tag;
  return argument;
}

// Each of these borrows what it is given.
inline Argument text_argument(std::string_view text) {
  return make_argument(Argument::Tag::text, text.empty() ? "" : text.data(), text.size());
}

inline Argument list_argument(std::span<const Argument> items) {
  return make_argument(Argument::Tag::list, items.data(), items.size());
}

inline Argument object_argument(std::uint32_t slot, const Cast* cast = nullptr, bool movable = false) {
  return make_argument(movable ? Argument::Tag::movable : Argument::Tag::object, cast, slot);
}

inline Argument constant_argument(const Owner& constant, std::size_t recipe_index) {
  return make_argument(Argument::Tag::constant, constant.get(), recipe_index);
}

inline Argument fresh_argument(const Recipe* recipe) { return make_argument(Argument::Tag::fresh, recipe, 0); }

inline Argument absent_argument() { return make_argument(Argument::Tag::absent, nullptr, 0); }

inline Argument late_argument(std::uint32_t slot, const LateValue* types) {
  return make_argument(Argument::Tag::late, types, slot);
}

}  // namespace bootstrap::detail
