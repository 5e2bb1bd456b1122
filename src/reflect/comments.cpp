#include "reflect/comments.hpp"

#include <algorithm>

#include "reflect/syntax.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

// A place in the text of a file.
struct Place {
  explicit Place(CXCursor near, CXSourceLocation location) {
    CXFile file = nullptr;
    clang_getExpansionLocation(location, &file, &line, nullptr, &offset);
    std::size_t size = 0;
    const char* const content =
        file != nullptr ? clang_getFileContents(clang_Cursor_getTranslationUnit(near), file, &size) : nullptr;
    if (content != nullptr && offset <= size) text = {content, size};
  }

  [[nodiscard]] std::string_view before_in_line() const {
    const std::string_view before = text.substr(0, offset);
    return before.substr(before.rfind('\n') + 1);
  }

  std::string_view text;
  unsigned line = 0;
  unsigned offset = 0;
};

std::size_t indent_of(std::string_view line) {
  constexpr std::size_t tab = 4;
  std::size_t indent = 0;
  for (const char c : line.substr(0, line.find_first_not_of(" \t"))) indent += c == '\t' ? tab : 1;
  return indent;
}

// Poco and others put it under the declaration, indented, where Clang takes it for that of the next one.
std::string comment_below(const Place& name, std::size_t indent) {
  std::string_view rest = name.text.substr(std::min<std::size_t>(name.offset, name.text.size()));
  std::string comment;
  for (bool has_ended = false; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (trim(line).starts_with("///") && indent_of(line) > indent) {
      comment.append(line).append("\n");
    } else if (has_ended || !comment.empty() || contains(line, "{") || contains(line, "}")) {
      break;
    } else {
      has_ended = contains(line, ";");
    }
  }
  return comment;
}

std::string comment_on(CXCursor declaration) {
  const Place start(declaration, clang_getRangeStart(clang_getCursorExtent(declaration)));
  const Place name(declaration, clang_getCursorLocation(declaration));
  // One macro has made both the class and its members.
  const CXCursor owner = parent_of(declaration);
  if (is_class(owner) && Place(owner, clang_getCursorLocation(owner)).offset == name.offset) return {};
  const std::size_t indent = indent_of(start.before_in_line());
  if (std::string below = comment_below(name, indent); !below.empty()) return below;

  const CXSourceRange range = clang_Cursor_getCommentRange(declaration);
  const Place first(declaration, clang_getRangeStart(range));
  const Place last(declaration, clang_getRangeEnd(range));
  std::string comment = text_of(clang_Cursor_getRawCommentText(declaration));
  // It trails the declaration, or stands at a later one of the same function.
  if (first.text.data() != start.text.data() || first.line >= start.line) return comment;
  // A plain comment before an empty line is a heading or a licence.
  const bool is_marked = comment.starts_with("///") || comment.starts_with("/**") || comment.starts_with("/*!");
  const bool is_near = last.line + (is_marked ? 2 : 1) >= start.line;
  return is_near && indent_of(first.before_in_line()) <= indent ? comment : "";
}

std::string_view without_marks(std::string_view line) {
  line = trim(line);
  if (line.ends_with("*/")) line = line.substr(0, line.substr(0, line.size() - 1).find_last_not_of('*') + 1);
  if (line.starts_with("//") || line.starts_with("/*") || line.starts_with('*') || line == "/") {
    line.remove_prefix(std::min(line.find_first_not_of("/*"), line.size()));
    if (line.starts_with('!')) line.remove_prefix(1);
    if (line.starts_with('<')) line.remove_prefix(1);
  }
  line = trim(line);
  for (const std::string_view tag : {"@brief", "\\brief"}) {
    if (line.starts_with(tag)) line = trim(line.substr(tag.size()));
  }
  const bool is_rule = line.find_first_not_of("-=*/~_@{}") == std::string_view::npos;
  return is_rule || line.starts_with("NOLINT") || line.starts_with("clang-format o") ? "" : line;
}

std::string plain_text(std::string_view comment) {
  std::string text;
  bool is_new_paragraph = false;
  for (const std::string_view marked : split(comment, '\n')) {
    const std::string_view line = without_marks(marked);
    if (line.empty()) {
      is_new_paragraph = true;
      continue;
    }
    is_new_paragraph |= line[0] == '@' || line[0] == '\\' || line.starts_with("- ") || line.starts_with("* ");
    if (!text.empty()) text += is_new_paragraph ? '\n' : ' ';
    text += replace_all(line, "\t", " ");
    is_new_paragraph = false;
  }
  return text;
}

}  // namespace

std::string doc_of(CXCursor declaration) {
  std::string doc = plain_text(comment_on(pattern_of_member(declaration)));
  CXCursor* overridden = nullptr;
  unsigned count = 0;
  clang_getOverriddenCursors(declaration, &overridden, &count);
  for (unsigned i = 0; i < count && doc.empty(); ++i) doc = doc_of(overridden[i]);
  clang_disposeOverriddenCursors(overridden);
  return doc;
}

}  // namespace bootstrap::detail::reflect
