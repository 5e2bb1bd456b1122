// What the writers need to spell awkward characters.
#pragma once

#include <string>
#include <string_view>

namespace bootstrap::detail {

using CharacterTest = bool (*)(char32_t);

constexpr bool is_noncharacter(char32_t code) { return code == 0xFFFE || code == 0xFFFF; }

bool any_character(std::string_view text, CharacterTest test);

// Undone by `unescape` with Escapes::all. Backslashes are doubled, and quotes stay as they are.
std::string escape(std::string_view text, CharacterTest needs_escape);

}  // namespace bootstrap::detail
