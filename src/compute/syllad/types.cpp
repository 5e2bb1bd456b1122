#include "compute/syllad/types.hpp"

#include <array>

#include "compute/syllad/classes.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::array<Suffix, 6> suffixes{{{"List", Kind::list},
                                          {"Array", Kind::array},
                                          {"Iterable", Kind::iterable},
                                          {"Iterator", Kind::iterator},
                                          {"Function", Kind::function},
                                          {"Nullable", Kind::nullable}}};

const Suffix* suffix_for(Kind kind) {
  for (const Suffix& suffix : suffixes) {
    if (suffix.kind == kind) return &suffix;
  }
  return nullptr;
}

}  // namespace

bool alike(const Type& left, const Type& right) {
  if (&left == &right || left.is_open() || right.is_open()) return true;
  if (left.kind != right.kind || left.enumeration != right.enumeration || left.owner != right.owner) return false;
  return left.inner == nullptr || alike(*left.inner, *right.inner);
}

bool fits(const Type& from, const Type& to) {
  if (&from == &to || from.is_open() || to.is_open()) return true;
  switch (to.kind) {
    case Kind::anything:
      return true;
    case Kind::nullable:
      return from.kind == Kind::null || fits(from.kind == Kind::nullable ? *from.inner : from, *to.inner);
    case Kind::measurable:
      return from.kind == Kind::string || from.is_sequence();
    case Kind::callable:
      return from.kind == Kind::function || from.kind == Kind::class_;
    case Kind::any_instance:
      return from.kind == Kind::instance;
    case Kind::instance:
    case Kind::class_:
      return from.kind == to.kind && from.owner->derives_from(*to.owner);
    case Kind::array:
      return from.is_indexable() && fits(*from.inner, *to.inner);
    case Kind::iterable:
      return from.is_sequence() && fits(*from.inner, *to.inner);
    case Kind::iterator:
    case Kind::function:
      return from.kind == to.kind && fits(*from.inner, *to.inner);
    default:  // a list can be written to, so its elements may be neither wider nor narrower
      return alike(from, to);
  }
}

bool is_loose(const Type& type) { return type.inner != nullptr ? is_loose(*type.inner) : type.is_open(); }

const Type* share(const Type* shared, const Type& item) {
  if (item.kind == Kind::whatever) return shared;
  if (shared == nullptr || item.kind == Kind::invalid) return &item;
  if (!alike(*shared, item)) return &types::anything;
  return shared->kind != Kind::invalid && is_loose(*shared) ? &item : shared;
}

std::string name_of(const Type& type) {
  if (const Suffix* const suffix = suffix_for(type.kind)) return name_of(*type.inner).append(suffix->text);
  switch (type.kind) {
    case Kind::anything:
      return "Anything";
    case Kind::measurable:
      return "String or WhateverIterable";
    case Kind::callable:
      return "WhateverFunction";
    case Kind::any_instance:
      return "an instance of a class";
    case Kind::instance:
      return std::string(type.owner->name);
    case Kind::class_:
      return type.owner->own_type_name;
    case Kind::file:
      return "File";
    case Kind::timer:
      return "Timer";
    case Kind::null:
      return "Null";
    case Kind::boolean:
      return "Boolean";
    case Kind::integer:
      return "Integer";
    case Kind::string:
      return "String";
    case Kind::buffer:
      return "StringBuffer";
    case Kind::enumerator:
      return type.enumeration->name;
    case Kind::enumeration:
      return type.enumeration->own_type_name;
    default:
      return "Whatever";
  }
}

const Suffix* suffix_of(std::string_view name) {
  for (const Suffix& suffix : suffixes) {
    if (name.size() > suffix.text.size() && name.ends_with(suffix.text)) return &suffix;
  }
  return nullptr;
}

const Type& TypeTable::derive(Kind kind, const Type& inner) {
  return derived_[&inner].try_emplace(kind, Type{kind, &inner, inner.depth + 1}).first->second;
}

Enumeration& TypeTable::add_enumeration(std::string_view name) {
  Enumeration& added = enumerations_.emplace_back();
  added.name = name;
  added.own_type_name = added.name + "Enum";
  added.member_type = {Kind::enumerator, nullptr, 0, &added};
  added.own_type = {Kind::enumeration, nullptr, 0, &added};
  return added;
}

bool TypeTable::add_member(Enumeration& enumeration, std::string_view name) {
  if (!enumeration.positions.try_emplace(name, enumeration.members.size()).second) return false;
  enumeration.members.push_back(name);
  const auto [owner, is_first] = owners_.try_emplace(name, &enumeration);
  if (!is_first) owner->second = nullptr;
  return true;
}

const Enumeration* TypeTable::enumeration_with(std::string_view member) const {
  const auto found = owners_.find(member);
  return found != owners_.end() ? found->second : nullptr;
}

std::int64_t TypeTable::code_of(const Type& type) {
  // A derived type may also exist as a constant, at another address.
  std::vector<Kind> kinds;
  const Type* unique = &type;
  for (; suffix_for(unique->kind) != nullptr; unique = unique->inner) kinds.push_back(unique->kind);
  for (; !kinds.empty(); kinds.pop_back()) unique = &derive(kinds.back(), *unique);
  return codes_.try_emplace(unique, std::ssize(codes_)).first->second;
}

}  // namespace bootstrap::detail::syllad
