#include "formats/settings/properties.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/strings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::settings {
namespace {

class PropertiesReader {
 public:
  PropertiesReader(const Source& source, Rules rules, Report& report)
      : source_(source), is_java_(rules == Rules::java), report_(report) {}

  std::vector<Entry> read() {
    std::vector<Entry> entries;
    for (rest_ = next_entry(source_.text(), is_java_); !rest_.empty() && !report_.is_full();
         rest_ = next_entry(rest_, is_java_)) {
      // A line that only goes on is as good as none, and the next may be a comment.
      if (rest_.starts_with("\\\n")) {
        rest_.remove_prefix(2);
      } else {
        entries.push_back(entry());
      }
    }
    return entries;
  }

 private:
  static constexpr std::string_view separators = " \t\f";

  Entry entry() {
    if (!is_java_) rest_ = without_export(rest_);
    const std::string_view key = take_until("=: \t\f\n");
    Entry entry{unescaped(key), {}, source_.span_of(key, {})};
    // At once, as such a key matches nothing.
    if (std::optional<Fault> odd = is_java_ ? std::nullopt : find_odd_edge(source_, key)) {
      odd->severity = Severity::warning;
      report_.add(std::move(*odd));
    }
    skip_separators();
    if (rest_.starts_with('=') || rest_.starts_with(':')) rest_.remove_prefix(1);
    skip_separators();
    if (is_java_) {
      entry.value = unescaped(take_until("\n"));
    } else {
      read_setting(entry);
    }
    return entry;
  }

  void read_setting(Entry& entry) {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    const bool is_literal = line.starts_with('\'') || is_windows_path(line.substr(line.starts_with('"') ? 1 : 0));
    if (const std::optional<std::string_view> inside = is_literal ? within_quotes(line, true) : std::nullopt) {
      rest_.remove_prefix(line.size());
      entry.value = *inside;
      return;
    }
    if (is_windows_path(line)) {
      rest_.remove_prefix(line.size());
      entry.value = trim(line);
      return warn_of_placeholder(source_, line, entry);
    }
    const std::string_view written = without_trailing_blanks(take_until("\n"));
    const std::string_view value = within_quotes(written, false).value_or(written);
    entry.value = unescaped(value);
    warn_of_placeholder(source_, value, entry);
    if (std::optional<Fault> odd = find_odd_edge(source_, written)) entry.warnings.push_back(std::move(*odd));
    warn_of_code_page(value, entry);
  }

  // Only quotes around the whole value count, as a sentence may well start with one.
  static std::optional<std::string_view> within_quotes(std::string_view value, bool is_literal) {
    if (!value.starts_with('"') && !(is_literal && value.starts_with('\''))) return std::nullopt;
    const std::size_t close = is_literal ? value.find(value[0], 1) : find_closing_quote(value);
    if (close == std::string_view::npos) return std::nullopt;
    const std::string_view after = skipped(value.substr(close + 1), blanks);
    return after.empty() || after.starts_with('#') ? std::optional(value.substr(1, close - 1)) : std::nullopt;
  }

  static std::string_view without_trailing_blanks(std::string_view text) {
    const std::string_view kept = text.substr(0, text.find_last_not_of(blanks) + 1);
    const std::size_t backslashes = kept.size() - (kept.find_last_not_of('\\') + 1);
    return text.substr(0, kept.size() + backslashes % 2);
  }

  // Latin-1 has control characters where Windows has the euro sign and typographic quotes.
  void warn_of_code_page(std::string_view value, Entry& entry) const {
    const auto* const found = std::adjacent_find(value.begin(), value.end(), [](char first, char second) {
      return byte_of(first) == 0xC2 && byte_of(second) < 0xA0;
    });
    if (found == value.end()) return;
    entry.warnings
        .emplace_back(Code::encoding, Place{&source_, source_.span_of({found, 2}, {})},
                      "this is a control character in Latin-1")
        .note("the file may be in a Windows code page such as Windows-1252; save it as UTF-8");
  }

  // Up to one of these that has no backslash before it. A line that goes on is taken with its indentation.
  std::string_view take_until(std::string_view ends) {
    std::size_t size = 0;
    while (size < rest_.size() && ends.find(rest_[size]) == std::string_view::npos) {
      const bool goes_on = rest_.substr(size).starts_with("\\\n");
      size = goes_on ? rest_.find_first_not_of(separators, size + 2) : size + (rest_[size] == '\\' ? 2 : 1);
    }
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void skip_separators() {
    for (rest_ = skipped(rest_, separators); rest_.starts_with("\\\n");) rest_ = skipped(rest_.substr(2), separators);
  }

  std::string unescaped(std::string_view written) {
    if (!contains(written, "\\")) return std::string(written);
    const std::string line = joined(written);
    std::string_view text = line;
    std::string result;
    for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\')) {
      result += text.substr(0, at);
      text.remove_prefix(at);
      if (text.size() == 1) return result;
      if (take_unicode_escape(text, result)) continue;
      const char letter = text[1];
      if (letter == 'u') {
        const std::size_t place = written.find(text.substr(0, 6));
        report_
            .error(
                Code::bad_escape,
                {&source_, source_.span_of(place != std::string_view::npos ? written.substr(place, 2) : written, {})},
                "'\\u' needs the four hexadecimal digits of a character")
            .note("write \\\\ for a backslash");
        return {};
      }
      result += letter == 'n' ? '\n' : letter == 'r' ? '\r' : letter == 't' ? '\t' : letter == 'f' ? '\f' : letter;
      text.remove_prefix(2);
    }
    return result.append(text);
  }

  // Before escapes are read, as a line may break in the middle of one.
  static std::string joined(std::string_view text) {
    std::string line;
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
      line += text.substr(0, end - 1);
      text = skipped(text.substr(end + 1), separators);
    }
    return line.append(text);
  }

  const Source& source_;
  bool is_java_;
  Report& report_;
  std::string_view rest_;
};

}  // namespace

Decoded decode_properties(std::string name, std::string bytes, Report& report) {
  if (has_byte_order_mark(bytes) || bytes.find('\0') != std::string::npos ||
      find_invalid_utf8(bytes) == std::string::npos)
    return decode(std::move(name), std::move(bytes), report);
  std::string text;
  for (std::size_t at = 0; at < bytes.size() && text.size() <= limits::file_bytes; ++at)
    append_character(text, byte_of(bytes[at]));
  return decode(std::move(name), std::move(text), report);
}

std::vector<Entry> read_properties(const Source& source, Rules rules, Report& report) {
  return PropertiesReader(source, rules, report).read();
}

}  // namespace bootstrap::detail::settings
