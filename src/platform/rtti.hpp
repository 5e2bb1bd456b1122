// What the C++ runtime knows of a type beyond the standard's type_info.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <typeinfo>
#include <vector>

namespace bootstrap::detail::platform {

std::string demangled(const std::type_info& type);
// As == does with most runtimes, also for a type that two libraries each describe.
bool have_one_name(const std::type_info& left, const std::type_info& right);
// Null if the runtime does not tell.
const std::type_info* current_exception_type();

struct PublicBase {
  const std::type_info* type;
  std::ptrdiff_t offset;  // of a virtual one: where the object's vtable holds that
  bool is_virtual;
};

// The direct ones. Nothing if the runtime does not tell.
std::optional<std::vector<PublicBase>> public_bases_of(const std::type_info& type);

}  // namespace bootstrap::detail::platform
