#include "formats/settings/entry.hpp"

#include <algorithm>
#include <charconv>

#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::settings {
namespace {

std::string_view last_character(std::string_view text) {
  std::size_t start = text.size();
  while (start > 0 && is_continuation(text[--start])) {
  }
  return text.substr(start);
}

}  // namespace

std::string_view skipped(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

std::string_view next_entry(std::string_view text, bool is_java) {
  for (;; text.remove_prefix(std::min(text.find('\n'), text.size()))) {
    text = skipped(text, " \t\f\v\n");
    const bool is_comment = text.starts_with('#') || text.starts_with('!') ||
                            (!is_java && (text.starts_with(';') || text.starts_with("//")));
    if (!is_comment) return text;
  }
}

std::string_view without_export(std::string_view text) {
  if (!text.starts_with("export ") && !text.starts_with("export\t")) return text;
  const std::string_view name = skipped(text.substr(6), blanks);
  const std::size_t size = std::min(name.find_first_of(" \t\f\v\n=:"), name.size());
  const std::string_view rest = skipped(name.substr(size), blanks);
  return size > 0 && (rest.starts_with('=') || rest.starts_with(':')) ? name : text;
}

bool is_windows_path(std::string_view text) {
  return text.size() > 2 && is_letter(text[0]) && text.substr(1).starts_with(":\\") &&
         !text.substr(2).starts_with("\\\\");
}

bool take_unicode_escape(std::string_view& text, std::string& result) {
  const auto unit_at = [&](std::size_t at) -> std::uint32_t {
    std::uint32_t unit = 0;
    const bool fits = text.size() >= at + 6 && text.substr(at).starts_with("\\u") &&
                      std::from_chars(&text[at + 2], &text[at + 2] + 4, unit, 16).ptr == &text[at + 2] + 4;
    return fits ? unit : UINT32_MAX;
  };
  const std::uint32_t first = unit_at(0);
  const std::uint32_t second = unit_at(6);
  const bool is_pair = first >> 10U == 0x36 && second >> 10U == 0x37;
  const char32_t code = is_pair ? 0x10000 + ((first & 0x3FFU) << 10U) + (second & 0x3FFU) : first;
  if (!is_scalar_value(code)) return false;
  append_character(result, code);
  text.remove_prefix(is_pair ? 12 : 6);
  return true;
}

std::optional<Fault> find_odd_edge(const Source& source, std::string_view text) {
  const auto fault_at = [&source](std::string_view where, std::string message) {
    return Fault(Code::odd_character, {&source, source.span_of(where, {})}, std::move(message));
  };
  const std::string_view first = first_characters(text, 1);
  if (is_curly_quote(first_character(first).code))
    return fault_at(first, "curly quotes do not quote anything").note("type straight ones: \" or '");
  for (const std::string_view edge : {first, last_character(text)}) {
    const char32_t code = first_character(edge).code;
    if (!is_unusual_space(code)) continue;
    return fault_at(edge, fmt::format("this is a no-break or other unusual space ({})", code_point_name(code)))
        .note("type a plain space in its place, or put the value in quotes");
  }
  return std::nullopt;
}

void warn_of_placeholder(const Source& source, std::string_view written, Entry& entry) {
  std::size_t open = written.find("${");
  while (open != std::string_view::npos && open > 0 && written[open - 1] == '\\') open = written.find("${", open + 1);
  const std::size_t close = written.find('}', open);
  if (close == std::string_view::npos) return;
  const std::string_view placeholder = written.substr(open, close + 1 - open);
  entry.warnings
      .emplace_back(Code::not_expanded, Place{&source, source.span_of(placeholder, {})},
                    fmt::format("{} stays as it is in the value of {}: a settings file expands nothing",
                                quote(placeholder), quote(entry.key)))
      .note("write the value out or, if this text is meant, put it in single quotes");
}

}  // namespace bootstrap::detail::settings
