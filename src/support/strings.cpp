#include "support/strings.hpp"

#include <charconv>

#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

// `rest` starts with `\{`. Returns the length of the escape, or 0 if it is none.
std::size_t append_scalar(std::string& text, std::string_view rest) {
  constexpr std::size_t most_digits = 6;
  const std::size_t close = rest.substr(0, most_digits + 3).find('}');
  if (close == std::string_view::npos) return 0;
  std::uint32_t code = 0;
  const auto [end, error] = std::from_chars(rest.data() + 2, rest.data() + close, code);
  if (error != std::errc() || end != rest.data() + close || !is_scalar_value(code)) return 0;
  append_character(text, code);
  return close + 1;
}

std::size_t append_escape(std::string& text, std::string_view rest, Escapes escapes) {
  const char letter = rest.size() > 1 ? rest[1] : ' ';
  if (letter == '"' || letter == '\\') {
    text += letter;
    return 2;
  }
  if (escapes == Escapes::quote_only) return 0;
  if (letter == '{') return append_scalar(text, rest);
  if (letter != 't' && letter != 'n' && letter != '0') return 0;
  text += letter == 't' ? '\t' : letter == 'n' ? '\n' : '\0';
  return 2;
}

}  // namespace

std::size_t find_closing_quote(std::string_view text) {
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == '"') return at;
    if (text[at] == '\\') ++at;
  }
  return std::string_view::npos;
}

Unescaped unescape(std::string_view content, Escapes escapes) {
  Unescaped result;
  for (std::size_t at = content.find('\\'); at != std::string_view::npos; at = content.find('\\')) {
    result.text += content.substr(0, at);
    content.remove_prefix(at);
    const std::size_t length = append_escape(result.text, content, escapes);
    if (length == 0) return {{}, first_characters(content, 2)};
    content.remove_prefix(length);
  }
  result.text += content;
  return result;
}

std::size_t offset_before_unescaping(std::string_view content, std::size_t offset) {
  std::size_t at = 0;
  for (std::size_t seen = 0; seen < offset && at < content.size();) {
    std::string character;
    const std::size_t length = content[at] == '\\' ? append_escape(character, content.substr(at), Escapes::all) : 0;
    at += length > 0 ? length : 1;
    seen += length > 0 ? character.size() : 1;
  }
  return at;
}

std::size_t raw_string_guards(std::string_view text) {
  const std::size_t guards = text.find_first_not_of('@');
  return guards != std::string_view::npos && text[guards] == '"' ? guards : 0;
}

std::size_t find_closing_raw_quote(std::string_view text, std::size_t guards) {
  for (std::size_t at = text.find('"', guards + 1); at != std::string_view::npos; at = text.find('"', at + 1)) {
    const std::string_view after = text.substr(at + 1, guards);
    if (after.size() == guards && after.find_first_not_of('@') == std::string_view::npos) return at;
  }
  return std::string_view::npos;
}

bool opens_byte_string(std::string_view text) {
  return text.starts_with("@[") || text.starts_with("@x[") || text.starts_with("@b[");
}

}  // namespace bootstrap::detail
