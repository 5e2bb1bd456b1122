// What is known of a class before it runs, and the rules for its members.
#pragma once

#include <cstdint>
#include <forward_list>
#include <string>
#include <string_view>
#include <unordered_map>

#include "compute/syllad/code.hpp"
#include "source/source.hpp"
#include "support/nearest.hpp"

namespace bootstrap::detail::syllad {

struct Symbol;

// A field or a method.
struct Member {
  std::string_view name;
  const Type* type = &types::invalid;
  bool is_constant = false;
  const Function* method = nullptr;
  Place place{};
  const Class* owner = nullptr;   // null until it is defined
  const Type* unbound = nullptr;  // what a method's slot holds at first
  std::uint32_t slot = 0;         // the same in all subclasses; for a static member, among its owner's
};

using Members = std::unordered_map<std::string_view, Member>;

struct Class {
  enum class Stage : std::uint8_t { forward, begun, defined };

  static constexpr std::uint32_t name_slot = 0;  // of `className`

  [[nodiscard]] bool derives_from(const Class& other) const;

  std::size_t index = 0;  // in Runtime::classes
  std::string_view name;
  std::string own_type_name;
  const Class* base = nullptr;
  Stage stage = Stage::forward;
  Place place;
  Symbol* symbol = nullptr;
  Type instance_type;  // Point
  Type own_type;       // PointClass

  // With the inherited ones, from the beginning of the definition on. One for each slot of an instance.
  Members members;
  Members statics;
  Members forward_members;
  Members forward_statics;

  // Takes an instance, and returns it with its fields and methods in place. The class's value is its closure.
  Function initializer;
  // What a call of the class runs: the initializer, and then the constructor.
  Function create;
  std::forward_list<Type> method_types;
};

inline constexpr std::string_view late_member_note =
    "a member is known from its declaration on, or from a 'fwdclassfield' or 'fwdclassmethod'";

// Of an instance or a class. Null if there is none so far, and for any other type.
const Member* find_member(const Type& owner, std::string_view name);
void consider_members(Nearest& nearest, const Type& owner);

// Such as "a method Null(Integer)".
std::string describe_member(const Member& member);
// Whether code that was checked against `inherited` can use `member`.
bool can_override(const Member& member, const Member& inherited);
bool matches_forward(const Member& member, const Member& forward);

}  // namespace bootstrap::detail::syllad
