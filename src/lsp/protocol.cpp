#include "lsp/protocol.hpp"

#include <charconv>

#include "support/unicode.hpp"

namespace bootstrap::detail::lsp {
namespace {

std::string with_valid_utf8(std::string_view text) {
  std::string result;
  for (std::size_t at = find_invalid_utf8(text); at != std::string_view::npos; at = find_invalid_utf8(text)) {
    result.append(text.substr(0, at)).append("\uFFFD");
    text.remove_prefix(at + 1);
  }
  return result.append(text);
}

void replace_half_characters(std::string& json) {
  constexpr std::size_t size = 6;
  const auto unit_at = [&json](std::size_t at) {
    unsigned unit = 0;
    if (at + size <= json.size() && json.compare(at, 2, "\\u") == 0) {
      std::from_chars(&json[at + 2], &json[at + size], unit, 16);
    }
    return unit;
  };
  for (std::size_t at = json.find('\\'); at != std::string::npos; at = json.find('\\', at + 2)) {
    const unsigned unit = unit_at(at);
    if (is_scalar_value(unit)) continue;
    if (unit < 0xDC00 && (unit_at(at + size) & 0xFC00U) == 0xDC00) {
      at += size;
    } else {
      json.replace(at, size, "\\uFFFD");
    }
  }
}

Refusal wrong_member(const char* name, const char* wanted) {
  return {Refusal::invalid_params, std::string("'") + name + "' must be " + wanted};
}

std::uint32_t count_at(const Json& value, const char* name) {
  const Json& number = member(value, {name});
  if (!number.is_number() || number.get<double>() < 0) throw wrong_member(name, "a number, 0 or more");
  return number.get<double>() < UINT32_MAX ? number.get<std::uint32_t>() : UINT32_MAX;
}

Json json_of(Point point) { return {{"line", point.line}, {"character", point.column}}; }

}  // namespace

Json parse_message(std::string body) {
  if (!is_ascii(body)) body = with_valid_utf8(body);
  replace_half_characters(body);
  Json message = Json::parse(body, nullptr, false);
  if (message.is_discarded()) throw Refusal(Refusal::parse_error, "the message is not JSON");
  return message;
}

const Json& member(const Json& value, std::initializer_list<const char*> path) {
  static const Json missing;
  const Json* found = &value;
  for (const char* name : path) {
    const auto next = found->find(name);
    if (next == found->end()) return missing;
    found = &*next;
  }
  return *found;
}

const std::string& text_at(const Json& value, std::initializer_list<const char*> path) {
  const Json& text = member(value, path);
  if (!text.is_string()) throw wrong_member(*std::prev(path.end()), "a string");
  return text.get_ref<const std::string&>();
}

Point point_at(const Json& value, const char* name) {
  const Json& point = member(value, {name});
  if (!point.is_object()) throw wrong_member(name, "a position");
  return {count_at(point, "line"), count_at(point, "character")};
}

Range range_at(const Json& value, const char* name) {
  const Json& range = member(value, {name});
  if (!range.is_object()) throw wrong_member(name, "a range");
  return {point_at(range, "start"), point_at(range, "end")};
}

Abilities abilities_in(const Json& capabilities) {
  const Json& features = member(capabilities, {"textDocument"});
  const Json& formats = member(features, {"hover", "contentFormat"});
  Abilities abilities;
  abilities.has_markdown_hover = formats.is_array() && !formats.empty() && formats.front() == "markdown";
  abilities.has_nested_symbols = member(features, {"documentSymbol", "hierarchicalDocumentSymbolSupport"}) == true;
  abilities.has_related_information = member(features, {"publishDiagnostics", "relatedInformation"}) == true;
  // A client that declares neither way could do nothing with a command, but may yet read an edit.
  abilities.needs_fixes_as_commands = member(features, {"codeAction", "codeActionLiteralSupport"}).is_null() &&
                                      member(capabilities, {"workspace", "applyEdit"}) == true;
  return abilities;
}

Json json_of(Range range) { return {{"start", json_of(range.start)}, {"end", json_of(range.end)}}; }

Json json_of(const Location& location) { return {{"uri", location.uri}, {"range", json_of(location.range)}}; }

Json json_of(const Problem& problem, const Abilities& abilities) {
  Json diagnostic{{"range", json_of(problem.range)},
                  {"severity", problem.severity == Severity::error ? 1 : 2},
                  {"code", name_of(problem.code)},
                  {"source", "bootstrap"},
                  {"message", problem.message}};
  if (!abilities.has_related_information) return diagnostic;
  for (const Problem::Cause& cause : problem.causes) {
    diagnostic["relatedInformation"].push_back({{"location", json_of(cause.location)}, {"message", cause.message}});
  }
  return diagnostic;
}

}  // namespace bootstrap::detail::lsp
