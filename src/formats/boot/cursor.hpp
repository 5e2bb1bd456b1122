#pragma once

#include <string>
#include <utility>

#include "formats/boot/recorder.hpp"
#include "formats/boot/scanner.hpp"
#include "formats/boot/words.hpp"
#include "program/command_list.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::boot {

// Thrown where the rest of the file cannot be read.
struct Abandoned {};

// The word at some offset.
struct Word {
  Span span;
  Keyword keyword = Keyword::none;

  [[nodiscard]] bool is_end_of_file() const { return span.begin == span.end; }
};

inline bool is_closer(char c) { return c == ']' || c == '}'; }

inline bool ends_word(char c, Site site) {
  if (byte_of(c) <= ' ') return is_blank(c) || c == '\0';
  return site >= Site::element && (c == ',' || c == ']' || c == '}' || (c == ':' && site == Site::key));
}

// A position in the text, and the words and blanks that come next.
class Cursor {
 public:
  Cursor(const CommandList& list, bool is_ascii, Recorder* recorder)
      : scanner(*list.source, is_ascii), whole(list.source->text()), list_(list), recorder_(recorder) {}

  void record(Role role, Span span) {
    if (recorder_ != nullptr) [[unlikely]] {
      recorder_->add(role, span);
    }
  }

  // Records a token and goes past it.
  void take(Role role, Span span) {
    record(role, span);
    position = span.end;
  }

  [[nodiscard]] Recorder::Scope enter(SyntaxNode::Kind kind) { return enter(kind, position); }
  [[nodiscard]] Recorder::Scope enter(SyntaxNode::Kind kind, std::uint32_t begin) { return {recorder_, kind, begin}; }

  void skip_blanks() {
    const std::uint32_t from = std::exchange(position, scanner.after_blanks(position));
    if (scanner.has_unusual_spaces()) report_unusual_spaces(from);
  }

  void skip_blanks_and_comments() {
    skip_blanks();
    if (scanner.starts_comment(position)) skip_comments();
  }

  // The word at this offset. Inside brackets, `end]` is the keyword and then the bracket.
  [[nodiscard]] Word token_at(std::uint32_t offset) const {
    const Span span{offset, brackets == 0 ? scanner.after_word(offset) : after_token_in_brackets(offset)};
    return {span, keyword_of(text(span))};
  }

  Word next_token() {
    skip_blanks_and_comments();
    return token_at(position);
  }

  [[nodiscard]] std::uint32_t after_word(std::uint32_t offset, Site site) const {
    if (site < Site::element) return scanner.after_word(offset);
    while (!ends_word(scanner.at(offset), site)) ++offset;
    return offset;
  }

  [[nodiscard]] std::string_view text(Span span) const { return {whole.data() + span.begin, span.end - span.begin}; }

  [[nodiscard]] bool stands_alone(Span word, Site site) const;
  [[nodiscard]] bool item_keyword_at(std::uint32_t offset) const;

  [[nodiscard]] Word token_after(Span span) const { return token_at(scanner.after_blanks_and_comments(span.end)); }
  [[nodiscard]] bool ends_line(Span span) const {
    const Word next = token_after(span);
    return next.is_end_of_file() || contains(text({span.end, next.span.begin}), "\n");
  }

  [[nodiscard]] Statement statement_at(Word token) const { return statement_of(text(token.span)); }
  // Whether the word may come after a statement.
  [[nodiscard]] bool follows_statement(Word token) const {
    return token.is_end_of_file() || statement_at(token) != Statement::none ||
           (blocks > 0 && token.keyword == Keyword::end);
  }

  Fault& error(Code code, Span span, std::string message);
  // Back to the start of a statement, as if it had not been read.
  void rewind(std::uint32_t start);

  const Scanner scanner;
  const std::string_view whole;
  Report faults;  // of the statement under way
  std::uint32_t position = 0;
  std::uint32_t depth = 0;
  std::uint32_t blocks = 0;
  std::uint32_t open_defines = 0;
  std::uint32_t brackets = 0;
  std::uint32_t open_calls = 0;
  std::uint32_t open_defaults = 0;  // of `env`
  Span last_word;                   // the latest bare value
  bool has_lost_line = false;       // the rest of it, to a fault that has been reported

 private:
  [[nodiscard]] std::uint32_t after_token_in_brackets(std::uint32_t offset) const;
  void skip_comments();
  void report_unusual_spaces(std::uint32_t from);

  const CommandList& list_;
  Recorder* recorder_;  // null in a load
};

}  // namespace bootstrap::detail::boot
