#include "erasure/identity.hpp"

#include "platform/rtti.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

bool same_type_elsewhere(const std::type_info& left, const std::type_info& right) {
  if (!platform::have_one_name(left, right)) return false;
  // Clang does not mark a type that is local to its file, so type_info takes two of one name for the same.
  const std::string_view name = left.name();
  if (contains(name, "_GLOBAL__N") || contains(name, "$_")) return false;
  // The function that a class is local to may be static. A Z starts it, also among the arguments of a template.
  return !contains(name, "Z") || !contains(platform::demangled(left), ")::");
}

}  // namespace bootstrap::detail
