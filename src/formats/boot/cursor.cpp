#include "formats/boot/cursor.hpp"

#include "formats/boot/comments.hpp"
#include "support/characters.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::boot {

std::uint32_t Cursor::after_token_in_brackets(std::uint32_t offset) const {
  const std::uint32_t end = after_word(offset, Site::element);
  return end > offset || scanner.at(offset) == '\0' ? end : offset + 1;
}

void Cursor::skip_comments() {
  while (scanner.starts_comment(position)) {
    const std::optional<std::uint32_t> end = scanner.after_comment(position);
    record(Role::comment, {position, end.value_or(narrow(whole.size()))});
    if (!end) {
      error(Code::unclosed, {position, position + 2}, "this comment has no closing '*/'")
          .note("if it is a value, put it in quotes");
      throw Abandoned();
    }
    if (const Span comment{position, *end}; (brackets > 0 || open_calls > 0) && looks_like_value(text(comment))) {
      faults.warning(Code::accidental_comment, list_.place_of(comment), "this is a comment, not a value")
          .note("put a value in quotes, or a blank after the mark that starts a comment");
    }
    position = *end;
    skip_blanks();
  }
}

void Cursor::report_unusual_spaces(std::uint32_t from) {
  while (from < position && is_blank(whole[from])) ++from;
  if (from == position) return;
  const Character space = first_character(whole.substr(from));
  error(Code::odd_character, {from, from + narrow(space.size)}, unusual_space_message(space.code))
      .note("type a plain space in its place, or put the value in quotes");
}

// The rule that keeps every base file valid: a word that an item keyword follows is a plain literal.
bool Cursor::stands_alone(Span word, Site site) const {
  const std::uint32_t next = scanner.after_blanks_and_comments(word.end);
  const char c = scanner.at(next);
  if (c == '\0') return true;
  if (site == Site::item) return item_keyword_at(next);
  if (site == Site::statement) {
    const Keyword keyword = token_at(next).keyword;
    return is_statement_keyword(keyword) || (blocks > 0 && keyword == Keyword::end);
  }
  return c == ',' || is_closer(c) || (site == Site::key && c == ':');
}

// `finally` is also a name in the base grammar, as in `reference finally end`. It is a keyword if a method follows.
bool Cursor::item_keyword_at(std::uint32_t offset) const {
  constexpr int most_in_a_row = 4;
  bool answer = true;
  for (int seen = 0; seen < most_in_a_row; ++seen, answer = !answer) {
    const Word token = token_at(offset);
    if (token.keyword != Keyword::finally) return is_reserved(token.keyword) == answer;
    offset = scanner.after_blanks_and_comments(token.span.end);
  }
  return true;
}

Fault& Cursor::error(Code code, Span span, std::string message) {
  if (faults.is_full()) throw Abandoned();
  return faults.error(code, list_.place_of(span), std::move(message));
}

void Cursor::rewind(std::uint32_t start) {
  if (recorder_ != nullptr) recorder_->rewind(start);
  faults = {};
  position = start;
  depth = blocks = open_defines = brackets = open_calls = open_defaults = 0;
}

}  // namespace bootstrap::detail::boot
