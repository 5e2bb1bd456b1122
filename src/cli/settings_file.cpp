#include "cli/settings_file.hpp"

#include <algorithm>
#include <charconv>

#include "cli/inputs.hpp"
#include "expand/override_index.hpp"
#include "source/decode.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/strings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

constexpr std::string_view blanks = " \t\f\v";
constexpr std::size_t none = std::string_view::npos;

// In C:\temp, nobody means a tab.
bool is_windows_path(std::string_view text) {
  return text.size() > 2 && is_letter(text[0]) && text.substr(1).starts_with(":\\") &&
         !text.substr(2).starts_with("\\\\");
}

// One that is not itself escaped.
bool ends_with_backslash(std::string_view line) { return (line.size() - (line.find_last_not_of('\\') + 1)) % 2 == 1; }

std::string_view last_character(std::string_view text) {
  std::size_t start = text.size();
  while (start > 0 && is_continuation(text[--start])) {
  }
  return text.substr(start);
}

class SettingsReader {
 public:
  SettingsReader(std::shared_ptr<const Source> source, Report& report)
      : source_(std::move(source)),
        report_(report),
        rest_(source_->text()),
        is_properties_(lower(source_->name()).ends_with(".properties")) {}

  std::vector<Setting> read() {
    for (rest_ = skipped(rest_, " \t\f\v\n"); !rest_.empty() && !report_.is_full();
         rest_ = skipped(rest_, " \t\f\v\n")) {
      if (!contains("#!;", rest_.substr(0, 1)) && !rest_.starts_with("//")) setting();
      take_line();
    }
    return std::move(settings_);
  }

 private:
  static std::string_view skipped(std::string_view text, std::string_view characters) {
    return text.substr(std::min(text.find_first_not_of(characters), text.size()));
  }

  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_line() { return take(rest_.find('\n')); }

  Fault& error(Code code, std::string_view where, std::string message) {
    return report_.error(code, {source_.get(), source_->span_of(where, {})}, std::move(message));
  }

  void setting() {
    if (rest_.starts_with("export ") || rest_.starts_with("export\t")) {
      const std::string_view after = skipped(rest_.substr(6), blanks);
      if (!after.starts_with('=')) rest_ = after;
    }
    const std::string_view name = take(rest_.find_first_of(" \t\f\v\n=:"));
    if (has_odd_edge(name)) return;
    rest_ = skipped(rest_, blanks);
    if (name.empty() || (!rest_.starts_with('=') && !rest_.starts_with(':'))) {
      error(Code::syntax, name.empty() ? rest_.substr(0, 1) : name, "expected NAME=VALUE")
          .note(name.starts_with('[') ? "there are no sections; write object.property=VALUE" : "");
      return;
    }
    take(1);
    const std::string_view start = skipped(rest_, blanks);
    const bool is_quoted = start.starts_with('"') || start.starts_with('\'');
    std::string value = is_quoted ? quoted_value() : bare_value();
    const Span span = source_->span_of(name, {});
    const Place place{source_.get(), span};
    settings_.push_back({normalized(name), std::move(value), fmt::format("{} in {}", quote(name), to_string(place)),
                         std::make_shared<const SettingPlace>(SettingPlace{source_, span})});
  }

  std::string quoted_value() {
    rest_ = skipped(rest_, blanks);
    const bool is_single = rest_[0] == '\'';
    const bool is_literal = is_single || is_windows_path(rest_.substr(1));
    const std::size_t close = is_literal ? rest_.find(rest_[0], 1) : find_closing_quote(rest_);
    const std::string_view after = close == none ? "" : skipped(rest_.substr(close + 1), blanks);
    const bool ends_line = after.empty() || after[0] == '\n' || after[0] == '#';
    if (close == none || (!ends_line && contains(rest_.substr(0, close), "\n"))) {
      error(Code::unclosed, rest_.substr(0, 1), "this value has no closing quote");
      return {};
    }
    const std::string_view content = take(close + 1).substr(1, close - 1);
    if (!ends_line && !has_odd_edge(first_characters(after, 1))) {
      error(Code::syntax, first_characters(after, 1), "expected the end of the line after the closing quote");
    }
    return is_literal ? std::string(content) : unescaped(content);
  }

  std::string bare_value() {
    std::size_t size = rest_.find('\n');
    const bool has_escapes = is_properties_ && !is_windows_path(skipped(rest_, blanks));
    while (has_escapes && size != none && ends_with_backslash(rest_.substr(0, size))) {
      size = rest_.find('\n', size + 1);
    }
    std::string_view value = take(size);
    // After a blank, but not as the value's first word: `colour = #fff`.
    for (std::size_t at = 0; !is_properties_ && (at = value.find('#', at)) != none; ++at) {
      const bool is_first = trim(value.substr(0, at)).empty();
      const bool stands_alone = at + 1 == value.size() || is_blank(value[at + 1]);
      if (at > 0 && is_blank(value[at - 1]) && (!is_first || stands_alone)) value = value.substr(0, at);
    }
    value = trim(value);
    if (has_odd_edge(value)) return {};
    return has_escapes ? unescaped(value) : std::string(value);
  }

  bool has_odd_edge(std::string_view text) {
    const std::string_view first = first_characters(text, 1);
    if (is_curly_quote(first_character(first).code)) {
      error(Code::odd_character, first, "curly quotes do not quote anything").note("type straight ones: \" or '");
      return true;
    }
    for (const std::string_view edge : {first, last_character(text)}) {
      const char32_t code = first_character(edge).code;
      if (!is_unusual_space(code)) continue;
      error(Code::odd_character, edge,
            fmt::format("this is a no-break or other unusual space ({})", code_point_name(code)))
          .note("type a plain space in its place, or put the value in quotes");
      return true;
    }
    return false;
  }

  std::string unescaped(std::string_view text) {
    std::string result;
    for (std::size_t at = text.find('\\'); at != none; at = text.find('\\')) {
      result += text.substr(0, at);
      text.remove_prefix(at);
      const char letter = text.size() > 1 ? text[1] : '\n';
      if (letter == 'u' && take_unicode_escape(text, result)) continue;
      if (letter == '\n') {
        text = skipped(text.substr(std::min<std::size_t>(2, text.size())), blanks);
        continue;
      }
      if (!contains("nrt\\\"'$=:#! ", {&letter, 1})) {
        error(Code::bad_escape, first_characters(text, 2), quote(first_characters(text, 2)) + " is not an escape")
            .note("write \\\\ for a backslash, or put the value in single quotes");
        return {};
      }
      result += letter == 'n' ? '\n' : letter == 'r' ? '\r' : letter == 't' ? '\t' : letter;
      text.remove_prefix(2);
    }
    return result.append(text);
  }

  // \u00e9, or two of them for a character beyond the first plane.
  static bool take_unicode_escape(std::string_view& text, std::string& result) {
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

  std::shared_ptr<const Source> source_;
  Report& report_;
  std::string_view rest_;
  bool is_properties_;
  std::vector<Setting> settings_;
};

}  // namespace

std::vector<Setting> read_settings_file(const std::string& path) {
  Report report;
  FileContent content = read_argument(path);
  const Decoded decoded = decode(name_of_argument(path), std::move(content.bytes), report);
  if (!content.failure.empty())
    report.error(content.code, {decoded.source.get()}, "cannot read this file: " + content.failure);
  std::vector<Setting> settings =
      decoded.is_text ? SettingsReader(decoded.source, report).read() : std::vector<Setting>();
  if (report.has_errors()) throw Error(report.diagnostics());
  return settings;
}

}  // namespace bootstrap::detail::cli
