// Whether two descriptions mean one C++ type. A plugin has its own copy of each, so addresses do not tell.
#pragma once

#include <bootstrap/detail/type.hpp>
#include <string_view>
#include <typeinfo>
#include <unordered_map>

namespace bootstrap::detail {

bool same_type_elsewhere(const std::type_info& left, const std::type_info& right);

inline bool same_type(const std::type_info& left, const std::type_info& right) {
  return &left == &right || same_type_elsewhere(left, right);
}

inline bool same_type(const Type& left, const Type& right) { return same_type(*left.id, *right.id); }

struct TypeKey {
  const std::type_info* id;

  bool operator==(const TypeKey& other) const { return same_type(*id, *other.id); }
};

struct TypeHash {
  // Not hash_code, which is of an address with libc++.
  std::size_t operator()(const TypeKey& key) const { return std::hash<std::string_view>()(key.id->name()); }
};

template <class Value>
using TypeMap = std::unordered_map<TypeKey, Value, TypeHash>;

}  // namespace bootstrap::detail
