#include "lsp/edits.hpp"

#include <algorithm>

#include "formats/boot/format.hpp"
#include "formats/boot/write_tokens.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::lsp {
namespace {

// A suggestion is what a person reads. In the file it may need quotes, or have no place at all.
std::optional<std::string> written_suggestion(const Problem& problem, const Token& token, std::string_view text,
                                              bool is_whole) {
  constexpr std::string_view reference = "reference ";
  const std::string& meant = problem.suggestion;
  if (problem.code == Code::odd_character) {
    // The suggestion is cut short, and has no escapes.
    const std::size_t width = first_character(text).size;
    return boot::quoted(text.substr(width, text.size() - 2 * width));
  }
  if (is_name(token.role)) return problem.code == Code::syntax ? meant : written_as(token.role, meant);
  const bool is_string = token.role == Role::string || text.starts_with('"');
  if (meant.starts_with(reference)) {
    if (is_string) return std::nullopt;
    return std::string(reference) + written_as(Role::reference, meant.substr(reference.size()));
  }
  if (!is_string) return problem.code == Code::bad_value ? written_as(Role::word, meant) : meant;
  if (!is_whole) return meant;
  // The whole string is also underlined for a part of it that has no place of its own.
  const bool is_one_value = problem.code == Code::bad_value && text.find_first_of("[{") == std::string_view::npos;
  return is_one_value ? std::optional(boot::quoted(meant)) : std::nullopt;
}

std::string_view line_end_in(std::string_view text) {
  const std::size_t at = text.find_first_of("\r\n");
  return at == std::string_view::npos ? "\n" : text.substr(at, text.substr(at).starts_with("\r\n") ? 2 : 1);
}

}  // namespace

std::vector<std::string> fixes_for(const View& view, const Problem& problem) {
  const Span span{view.lines().offset_of(problem.range.start), view.lines().offset_of(problem.range.end)};
  const Token* token = view.tree().token_at(span.begin);
  // A computed value is not mended by writing its result in its place.
  if (token == nullptr || span.end > token->span.end) return {};
  std::vector<std::string> fixes;
  if (problem.code == Code::ambiguous_class) {
    for (const Class* type : view.vocabulary().find(view.tree().name_of(*token))) {
      fixes.push_back(written_as(Role::class_name, type->name()));
    }
  } else if (!problem.suggestion.empty()) {
    const bool is_whole = span.begin == token->span.begin && span.end == token->span.end;
    if (auto fix = written_suggestion(problem, *token, view.tree().text_of(*token), is_whole)) fixes.push_back(*fix);
  }
  return fixes;
}

// The lines that stay at either end are left out, so that the editor keeps its cursor and marks there.
std::optional<Edit> format_document(const View& view) {
  const std::optional<std::string> formatted = boot::formatted(view.source());
  const std::string_view before = view.source().text();
  if (!formatted || *formatted == before) return std::nullopt;
  const std::string_view after = *formatted;
  const std::string_view same_start(before.begin(),
                                    std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first);
  const std::size_t begin = same_start.rfind('\n') + 1;
  std::size_t kept = 0;
  for (std::size_t size = 1; begin + size <= std::min(before.size(), after.size()); ++size) {
    if (before[before.size() - size] != after[after.size() - size]) break;
    if (before[before.size() - size] == '\n') kept = size - 1;
  }
  return Edit{view.lines().range_of({narrow(begin), narrow(before.size() - kept)}),
              replace_all(after.substr(begin, after.size() - kept - begin), "\n", line_end_in(view.document().text))};
}

}  // namespace bootstrap::detail::lsp
