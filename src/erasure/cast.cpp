#include "erasure/cast.hpp"

#include <cxxabi.h>

#include <algorithm>
#include <cstring>

#include "erasure/identity.hpp"

namespace bootstrap::detail {

#ifdef __GLIBCXX__
namespace {

Address locate_known(ConstAddress known, Address /*object*/) { return const_cast<Address>(known); }

ConstAddress locate_in(ConstAddress object, const abi::__base_class_type_info& base) {
  std::ptrdiff_t offset = base.__offset();
  if (base.__is_virtual_p()) {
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
    const auto add = [&](const std::type_info& base, ConstAddress address) {
      const bool known = std::any_of(found.begin(), found.end(), [&](const FoundBase& other) {
        return other.hop.state == address && same_type(*other.type, base);
      });
      if (!known) found.push_back({&base, {&locate_known, address}, derived.distance + 1});
    };
    if (const auto* single = dynamic_cast<const abi::__si_class_type_info*>(derived.type)) {
      add(*single->__base_type, derived.hop.state);
    } else if (const auto* several = dynamic_cast<const abi::__vmi_class_type_info*>(derived.type)) {
      for (const auto& base : std::span(&several->__base_info[0], several->__base_count)) {
        if (base.__is_public_p()) add(*base.__base_type, locate_in(derived.hop.state, base));
      }
    }
  }
  found.erase(found.begin());
  return found;
}

bool may_derive_from(const std::type_info& derived, const std::type_info& base) {
  const auto leads_there = [&](const std::type_info& next) {
    return same_type(next, base) || may_derive_from(next, base);
  };
  if (const auto* single = dynamic_cast<const abi::__si_class_type_info*>(&derived))
    return leads_there(*single->__base_type);
  const auto* several = dynamic_cast<const abi::__vmi_class_type_info*>(&derived);
  if (several == nullptr) return false;
  const std::span links(&several->__base_info[0], several->__base_count);
  return std::any_of(links.begin(), links.end(),
                     [&](const auto& link) { return link.__is_public_p() && leads_there(*link.__base_type); });
}
#else
bool may_derive_from(const std::type_info& /*derived*/, const std::type_info& /*base*/) { return true; }
std::vector<FoundBase> find_bases(const std::type_info& /*type*/, Address /*object*/) { return {}; }
#endif

}  // namespace bootstrap::detail
