#pragma once

#include <bootstrap/detail/fields.hpp>
#include <typeinfo>
#include <vector>

namespace bootstrap::detail {

struct Hop {
  Locate locate = nullptr;
  ConstAddress state = nullptr;
};

// The way from an object to a base or a field.
using Cast = std::vector<Hop>;

inline Address follow(const Cast& cast, Address object) {
  for (const Hop& hop : cast) object = hop.locate(hop.state, object);
  return object;
}

struct FoundBase {
  const std::type_info* type;
  Hop hop;  // valid for this one object
  std::uint32_t distance;
};

// The public bases of one existing object, read from its type_info, so that a mock needs no registration.
// Empty with a C++ runtime that does not tell.
std::vector<FoundBase> find_bases(const std::type_info& type, Address object);

// Whether a public base of `derived` is `base`, registered or not. Also true with a runtime that does not tell.
bool may_derive_from(const std::type_info& derived, const std::type_info& base);

}  // namespace bootstrap::detail
