#include "formats/boot/format.hpp"

#include "formats/boot/layout.hpp"
#include "formats/boot/parse.hpp"
#include "formats/boot/syntax.hpp"
#include "program/compare.hpp"
#include "source/decode.hpp"
#include "source/read_file.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::boot {
namespace {

// The layout steers round each place where a blank or a comma has a meaning. This is for one that it does not know.
bool keeps_meaning(const CommandList& list, const std::string& text, Report& report) {
  CommandList again;
  again.source = std::make_shared<Source>(list.source->name(), text);
  parse(again, is_ascii(text));
  const std::optional<Place> difference = first_difference(list, again);
  if (!difference && !again.report.has_errors()) return true;
  report
      .error(Code::unsupported, difference.value_or(Place{list.source.get()}),
             "this cannot be formatted, as it would then be read differently")
      .note("put blanks between its values, and quotes around a word that holds a bracket or is a keyword");
  return false;
}

}  // namespace

std::optional<std::string> formatted(const Source& source, Report& report) {
  if (!is_text(source.text())) {
    report.error(Code::encoding, {&source}, "this is not text in UTF-8");
    return std::nullopt;
  }
  CommandList list;
  list.source = borrowed(source);
  const Syntax syntax = parse_with_syntax(list);
  report.add_all(list.report);
  if (list.report.has_errors()) return std::nullopt;
  std::string text = lay_out(source, syntax);
  if (text.size() > limits::file_bytes) {
    report.error(Code::limit, {&source}, "cannot format this file: once formatted, " + too_large_message());
    return std::nullopt;
  }
  if (text != source.text() && !keeps_meaning(list, text, report)) return std::nullopt;
  return text;
}

std::optional<std::string> formatted(const Source& source) {
  Report unread;
  return formatted(source, unread);
}

}  // namespace bootstrap::detail::boot
