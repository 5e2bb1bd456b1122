#include "fit/enumerations.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

// The exact spelling, else the only name that matches as a property name would.
const EnumDeclaration::Entry* find_enumerator(std::string_view name, const EnumDeclaration& names) {
  for (const EnumDeclaration::Entry& entry : names.entries) {
    if (entry.name == name) return &entry;
  }
  const std::string wanted = folded(name);
  const EnumDeclaration::Entry* found = nullptr;
  for (const EnumDeclaration::Entry& entry : names.entries) {
    if (entry.folded_name != wanted) continue;
    if (found != nullptr && found->value != entry.value) return nullptr;
    found = &entry;
  }
  return found;
}

}  // namespace

Misfit read_enumeration(std::string_view text, const Type& type, const EnumDeclaration& names, Arena& arena,
                        Argument& result) {
  std::uint64_t value = 0;
  for (;;) {
    const std::size_t bar = names.is_flags ? text.find('|') : std::string_view::npos;
    const EnumDeclaration::Entry* entry = find_enumerator(trim(text.substr(0, bar)), names);
    if (entry == nullptr) return Misfit::malformed;
    value |= entry->value;
    if (bar == std::string_view::npos) break;
    text.remove_prefix(bar + 1);
  }
  result = integer_argument({value}, type.size, arena);
  return Misfit::none;
}

}  // namespace bootstrap::detail
