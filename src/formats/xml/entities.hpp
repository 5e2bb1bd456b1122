#pragma once

#include <string>
#include <string_view>

namespace bootstrap::detail::xml {

struct Entity {
  std::string_view spelling;  // "&amp;"; "&" alone if no name and ';' follow
  char32_t code = 0;          // 0 if it is unknown, or no character that XML allows
};

// `text` starts with '&'.
Entity read_entity(std::string_view text);

void append_expanded(std::string& result, std::string_view text);

constexpr bool is_xml_character(char32_t code) {
  if (code < 0x20) return code == '\t' || code == '\n' || code == '\r';
  return code < 0xD800 || (code > 0xDFFF && code < 0xFFFE) || (code > 0xFFFF && code <= 0x10FFFF);
}

}  // namespace bootstrap::detail::xml
