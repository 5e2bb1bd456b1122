#include "formats/xml/entities.hpp"

#include <charconv>
#include <cstdint>

#include "support/unicode.hpp"

namespace bootstrap::detail::xml {
namespace {

char32_t code_of(std::string_view name) {
  if (name == "amp") return '&';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  if (name == "quot") return '"';
  if (name == "apos") return '\'';
  if (!name.starts_with('#')) return 0;
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  std::uint32_t code = 0;
  const auto read = std::from_chars(name.data(), name.data() + name.size(), code, is_hex ? 16 : 10);
  return read.ptr == name.data() + name.size() && read.ec == std::errc() && is_xml_character(code) ? code : 0;
}

}  // namespace

Entity read_entity(std::string_view text) {
  const std::size_t end = text.find_first_of("; \t\n&<=/", 1);
  if (end == std::string_view::npos || end == 1 || text[end] != ';') return {text.substr(0, 1)};
  return {text.substr(0, end + 1), code_of(text.substr(1, end - 1))};
}

void append_expanded(std::string& result, std::string_view text) {
  for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    const Entity entity = read_entity(text.substr(at));
    result += text.substr(0, at);
    append_character(result, entity.code);
    text.remove_prefix(at + entity.spelling.size());
  }
  result += text;
}

}  // namespace bootstrap::detail::xml
