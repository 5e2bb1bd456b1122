#include "expand/bare_words.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

void warn_of_bare_word(std::string_view word, Place place, const VisibleNames& names, const Dialect& dialect,
                       Report& report) {
  if (!may_be_slip(word, names) || !dialect.has_bare_words() || !report.wants_warnings()) return;
  const auto find_let = [&names](std::string_view name) {
    const std::optional<FoundName> found = names.find(name);
    return found ? names.value_of(*found) : nullptr;
  };
  if (const Operand* value = find_let(word)) {
    if (!value->is_secret && value->text == word) return;
    report
        .warning(Code::bare_word, place, fmt::format("this is the text {0}, not the value of the let {0}", quote(word)))
        .suggest(fmt::format("reference {}", word))
        .note("if the text is meant, put it in quotes");
    return;
  }
  const std::size_t open = word.find("${");
  if (open == std::string_view::npos || open + 2 == word.size()) return;
  const std::string_view name = word.substr(open + 2, word.find_first_of(":}", open) - open - 2);
  Fault& fault = report.warning(Code::bare_word, place,
                                fmt::format("{} stays as it is: this language has no ${{...}}", quote(word)));
  if (word.size() == name.size() + 3) {
    fault.suggest(fmt::format("{} {}", find_let(name) != nullptr ? "reference" : "env", name));
  } else {
    fault.note("join text with a template, as in text \"@host:@port\"");
  }
  fault.note("if the text is meant, put it in quotes");
}

void warn_of_bare_words(const Operand& value, const VisibleNames& names, const Dialect& dialect, Report& report) {
  if (value.origin != nullptr) return;
  if (value.kind == Operand::Kind::word) warn_of_bare_word(value.text, value.place, names, dialect, report);
  const bool is_map = value.kind == Operand::Kind::map;
  for (std::size_t i = is_map ? 1 : 0; value.is_collection() && i < value.items.size(); i += is_map ? 2 : 1) {
    warn_of_bare_words(value.items[i], names, dialect, report);
  }
}

}  // namespace bootstrap::detail
