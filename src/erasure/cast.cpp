#include "erasure/cast.hpp"

#include <algorithm>
#include <cstring>

#include "erasure/identity.hpp"
#include "platform/rtti.hpp"

namespace bootstrap::detail {

namespace {

Address locate_known(ConstAddress known, Address /*object*/) { return const_cast<Address>(known); }

ConstAddress locate_in(ConstAddress object, const platform::PublicBase& base) {
  std::ptrdiff_t offset = base.offset;
  if (base.is_virtual) {
    // The Itanium ABI keeps a virtual base's offset in the vtable.
    const char* vtable = *static_cast<const char* const*>(object);
    std::memcpy(&offset, vtable + offset, sizeof offset);
  }
  return static_cast<const char*>(object) + offset;
}

}  // namespace

std::vector<FoundBase> find_bases(const std::type_info& type, Address object) {
  std::vector<FoundBase> found{{&type, {&locate_known, object}, 0}};
  for (std::size_t next = 0; next < found.size(); ++next) {
    const FoundBase derived = found[next];
    for (const platform::PublicBase& base :
         platform::public_bases_of(*derived.type).value_or(std::vector<platform::PublicBase>())) {
      ConstAddress address = locate_in(derived.hop.state, base);
      const bool known = std::any_of(found.begin(), found.end(), [&](const FoundBase& other) {
        return other.hop.state == address && same_type(*other.type, *base.type);
      });
      if (!known) found.push_back({base.type, {&locate_known, address}, derived.distance + 1});
    }
  }
  found.erase(found.begin());
  return found;
}

bool may_derive_from(const std::type_info& derived, const std::type_info& base) {
  const std::optional<std::vector<platform::PublicBase>> bases = platform::public_bases_of(derived);
  return !bases || std::any_of(bases->begin(), bases->end(), [&](const platform::PublicBase& next) {
    return same_type(*next.type, base) || may_derive_from(*next.type, base);
  });
}

}  // namespace bootstrap::detail
