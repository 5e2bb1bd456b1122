// Microsoft's ABI, whose type_info leads to no base.
#include <string_view>

#include "platform/rtti.hpp"

namespace bootstrap::detail::platform {

// In the spelling of the other ABI, which is the one that gets tidied.
std::string demangled(const std::type_info& type) {
  using Rewrite = std::pair<std::string_view, std::string_view>;
  std::string name = " " + std::string(type.name());
  for (const auto& [from, to] : {Rewrite{",", ", "},
                                 {"<", "< "},
                                 {"(", "( "},
                                 {" class ", " "},
                                 {" struct ", " "},
                                 {" union ", " "},
                                 {" enum ", " "},
                                 {"< ", "<"},
                                 {"( ", "("},
                                 {" __ptr64", ""},
                                 {"__cdecl", ""},
                                 {" *", "*"},
                                 {" &", "&"},
                                 {"__int64", "long long"},
                                 {"`anonymous namespace'", "(anonymous namespace)"}}) {
    for (std::size_t at = name.find(from); at != std::string::npos; at = name.find(from, at + to.size()))
      name.replace(at, from.size(), to);
  }
  return name.substr(1);
}

bool have_one_name(const std::type_info& left, const std::type_info& right) { return left == right; }

const std::type_info* current_exception_type() { return nullptr; }

std::optional<std::vector<PublicBase>> public_bases_of(const std::type_info& /*type*/) { return std::nullopt; }

}  // namespace bootstrap::detail::platform
