#include "formats/settings/dotenv.hpp"

#include "support/strings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::settings {
namespace {

class DotenvReader {
 public:
  DotenvReader(const Source& source, Report& report) : source_(source), report_(report), rest_(source.text()) {}

  std::vector<Entry> read() {
    for (rest_ = next_entry(rest_); !rest_.empty() && !report_.is_full(); rest_ = next_entry(rest_)) {
      entry();
      take(rest_.find('\n'));
    }
    return std::move(entries_);
  }

 private:
  static constexpr std::size_t none = std::string_view::npos;

  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  Fault& error(Code code, std::string_view where, std::string message) {
    return report_.error(code, {&source_, source_.span_of(where, {})}, std::move(message));
  }

  void entry() {
    rest_ = without_export(rest_);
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
    Entry& entry = entries_.emplace_back(Entry{std::string(name), {}, source_.span_of(name, {})});
    entry.value = is_quoted ? quoted_value() : bare_value();
    if (!start.starts_with('\'') && contains(entry.value, "${"))
      warn_of_placeholder(source_, start.substr(0, start.size() - std::min(rest_.size(), start.size())), entry);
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
    std::string_view value = take(rest_.find('\n'));
    // After a blank, but not as the value's first word: `colour = #fff`.
    for (std::size_t at = 0; (at = value.find('#', at)) != none; ++at) {
      const bool is_first = trim(value.substr(0, at)).empty();
      const bool stands_alone = at + 1 == value.size() || is_blank(value[at + 1]);
      if (at > 0 && is_blank(value[at - 1]) && (!is_first || stands_alone)) value = value.substr(0, at);
    }
    value = trim(value);
    return has_odd_edge(value) ? std::string() : std::string(value);
  }

  bool has_odd_edge(std::string_view text) {
    const std::optional<Fault> fault = find_odd_edge(source_, text);
    if (fault) report_.add(*fault);
    return fault.has_value();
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

  const Source& source_;
  Report& report_;
  std::string_view rest_;
  std::vector<Entry> entries_;
};

}  // namespace

std::vector<Entry> read_dotenv(const Source& source, Report& report) { return DotenvReader(source, report).read(); }

}  // namespace bootstrap::detail::settings
