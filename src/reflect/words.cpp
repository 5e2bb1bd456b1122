#include <array>

#include "reflect/literals.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

Misfit read_boolean(std::string_view text, Argument& result) {
  constexpr std::array<std::string_view, 8> words{"true", "false", "yes", "no", "on", "off", "1", "0"};
  if (text == "true" || text == "false") {
    result = scalar_argument(text[0] == 't');
    return Misfit::none;
  }
  text = trim(text);
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (equal_ignoring_case(text, words[i])) {
      result = scalar_argument(i % 2 == 0);
      return Misfit::none;
    }
  }
  return Misfit::malformed;
}

Misfit read_character(std::string_view text, Argument& result) {
  if (text.size() != 1) return count_characters(text) == 1 ? Misfit::out_of_range : Misfit::malformed;
  result = scalar_argument(text[0]);
  return Misfit::none;
}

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
