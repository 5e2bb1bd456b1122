#include "source/render.hpp"

#include <algorithm>
#include <cstdio>
#include <iostream>

#include "platform/console.hpp"
#include "platform/files.hpp"
#include "source/environment.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap {
namespace detail {
namespace {

std::string shown(std::string_view text) { return printable(replace_all(text, "\t", "    ")); }

std::string paint(std::string_view text, std::string_view style, bool colour) {
  return colour ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : std::string(text);
}

std::string render_one(const Diagnostic& diagnostic, bool colour) {
  const bool is_error = diagnostic.severity == Severity::error;
  const std::string_view style = is_error ? "1;31" : "1;35";
  std::string place = printable(diagnostic.file);
  if (diagnostic.line > 0) place += fmt::format(":{}:{}", diagnostic.line, diagnostic.column);
  std::string text = place.empty() ? "" : paint(place + ":", "1", colour) + " ";
  text += fmt::format("{} {} [{}]\n", paint(is_error ? "error:" : "warning:", style, colour),
                      paint(printable(diagnostic.message), "1", colour), diagnostic.code);

  const std::string_view lines = diagnostic.excerpt;
  const std::size_t caret = lines.rfind('^');
  if (caret != std::string_view::npos) {
    text.append(lines.substr(0, caret)).append(paint(lines.substr(caret), style, colour)).append("\n");
  }
  if (!diagnostic.suggestion.empty()) {
    text +=
        fmt::format("      = {}\n", paint("did you mean '" + printable(diagnostic.suggestion) + "'?", "32", colour));
  }
  for (const std::string& note : diagnostic.notes) text += fmt::format("      = {}\n", printable(note));
  return text;
}

}  // namespace

std::string excerpt(const Place& place, std::size_t line) {
  constexpr std::size_t reach = 100;  // bytes shown on each side of the start of the fault
  const std::string_view text = place.source->text();
  const std::size_t at = place.span.begin;
  std::size_t begin = at;
  while (begin > 0 && text[begin - 1] != '\n' && (at - begin < reach || is_continuation(text[begin]))) {
    if (at - --begin > 2 * reach) break;
  }
  const std::string_view rest = first_characters(text.substr(at), reach);
  const std::string_view after = rest.substr(0, rest.find('\n'));
  const std::size_t end = at + after.size();

  const std::string before =
      (begin > 0 && text[begin - 1] != '\n' ? "..." : "") + shown(text.substr(begin, at - begin));
  const std::size_t width = display_width(shown(after.substr(0, place.span.end - at)));
  const std::string number = fmt::format("{:>5}", line);
  return fmt::format("{} | {}{}{}\n{} | {}^{}", number, before, shown(after),
                     end < text.size() && text[end] != '\n' ? "..." : "", std::string(number.size(), ' '),
                     std::string(display_width(before), ' '), std::string(std::max<std::size_t>(width, 1) - 1, '~'));
}

std::string render(std::span<const Diagnostic> diagnostics, bool colour) {
  std::string text;
  std::size_t errors = 0;
  std::size_t warnings = 0;
  for (const Diagnostic& diagnostic : diagnostics) {
    std::size_t& count = diagnostic.severity == Severity::error ? errors : warnings;
    if (++count <= limits::faults_shown) text += render_one(diagnostic, colour);
  }
  for (const auto& [count, noun] : {std::pair(errors, "more error"), std::pair(warnings, "more warning")}) {
    if (count <= limits::faults_shown) continue;
    text += fmt::format("{}{} not shown: the limit is {}\n", count >= limits::faults_kept ? "at least " : "",
                        count_of(count - limits::faults_shown, noun), limits::faults_shown);
  }
  return text;
}

void print_to_standard_error(std::span<const Diagnostic> diagnostics) {
  if (diagnostics.empty()) return;
  const bool colour =
      platform::shows_colour(platform::standard_error) && environment_variable("NO_COLOR").value_or("").empty();
  std::cerr << render(diagnostics, colour) << std::flush;
}

}  // namespace detail

std::string to_string(const Diagnostic& diagnostic) { return detail::render({&diagnostic, 1}); }

Error::Error(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(std::string(detail::trim(detail::render(diagnostics)))),
      diagnostics_(std::make_shared<const std::vector<Diagnostic>>(std::move(diagnostics))) {}

}  // namespace bootstrap
