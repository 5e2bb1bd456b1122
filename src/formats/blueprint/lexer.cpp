#include "formats/blueprint/lexer.hpp"

#include <utility>

#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::blueprint {
namespace {

bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }
bool is_curly_quote(char32_t code) { return (code >= 0x2018 && code <= 0x201F) || code == 0xAB || code == 0xBB; }
bool is_invisible(char32_t code) { return (code >= 0x200B && code <= 0x200F) || code == 0x2060 || code == 0xFEFF; }

std::uint32_t character_size(std::string_view text) {
  return narrow(std::max<std::size_t>(first_character(text).size, 1));
}

}  // namespace

Token Lexer::next() {
  skip_blanks_and_comments();
  was_cut_short_ |= report_.is_full();
  if (was_cut_short_) position_ = narrow(text_.size());

  Token token;
  const std::uint32_t begin = position_;
  token.starts_line = std::exchange(is_line_empty_, false);
  if (token.starts_line) indentation_ = begin - line_start_;
  token.indentation = indentation_;
  const char first = at(begin);
  const std::string_view rest = text_.substr(begin);
  if (rest.empty()) {
    token.kind = Token::Kind::end_of_file;
  } else if (name_character_size(true) > 0) {
    token.kind = Token::Kind::identifier;
    while (const std::uint32_t size = name_character_size(false)) position_ += size;
  } else if (is_digit(first) || (first == '.' && is_digit(at(begin + 1)))) {
    token.kind = Token::Kind::number;
    skip_number();
  } else if (first == '"' || first == '\'') {
    token.kind = Token::Kind::string;
    token.is_faulty = !skip_string();
  } else if (byte_of(first) > 0x7F && is_curly_quote(first_character(rest).code)) {
    token.kind = Token::Kind::string;
    token.is_faulty = true;
    skip_curly_string();
  } else {
    token.kind = Token::Kind::sign;
    position_ += rest.starts_with("::") || rest.starts_with("=>") ? 2 : character_size(rest);
  }
  token.span = {begin, position_};
  token.text = rest.substr(0, position_ - begin);
  return token;
}

Fault& Lexer::error(Code code, Span span, std::string message) {
  return report_.error(code, {&source_, span}, std::move(message));
}

std::uint32_t Lexer::end_of_line(std::uint32_t offset) const {
  return narrow(std::min(text_.find('\n', offset), text_.size()));
}

// A string that runs to the end of its line has taken in the signs that were meant to follow it.
std::uint32_t Lexer::before_closing_signs(std::uint32_t begin, std::uint32_t end) const {
  while (end > begin && is_one_of(text_[end - 1], " \t;,)]}")) --end;
  return end;
}

std::uint32_t Lexer::name_character_size(bool is_first) const {
  const char c = at(position_);
  if (byte_of(c) <= 0x7F) return is_letter(c) || c == '_' || (!is_first && (is_digit(c) || c == '-')) ? 1 : 0;
  const Character character = first_character(text_.substr(position_));
  const bool belongs = is_unicode_letter(character.code) || (!is_first && is_unicode_digit_or_mark(character.code));
  return belongs ? narrow(character.size) : 0;
}

void Lexer::skip_blanks_and_comments() {
  while (!report_.is_full()) {
    const char c = at(position_);
    if (is_blank(c)) {
      ++position_;
      if (c != '\n') continue;
      line_start_ = position_;
      is_line_empty_ = true;
    } else if (!skip_comment() && !skip_unusual_space()) {
      return;
    }
  }
}

bool Lexer::skip_comment() {
  const char first = at(position_);
  const char second = at(position_ + 1);
  if (first == '#' && (is_line_empty_ || is_blank(second))) {
    error(Code::syntax, {position_, position_ + 1}, "'#' starts no comment in Blueprint").suggest("//");
  } else if (first == '/' && second == '*') {
    const std::size_t close = text_.find("*/", position_ + 2);
    was_cut_short_ = close == std::string_view::npos;
    if (was_cut_short_) error(Code::unclosed, {position_, position_ + 2}, "this comment has no closing '*/'");
    position_ = narrow(was_cut_short_ ? text_.size() : close + 2);
    return true;
  } else if (first != '/' || second != '/') {
    return false;
  }
  position_ = end_of_line(position_);
  return true;
}

bool Lexer::skip_unusual_space() {
  if (byte_of(at(position_)) <= 0x7F) return false;
  const Character space = first_character(text_.substr(position_));
  if (!is_unusual_space(space.code) && !is_invisible(space.code)) return false;
  const Span span{position_, position_ + narrow(space.size)};
  if (is_invisible(space.code)) {
    error(Code::odd_character, span, fmt::format("this is an invisible character ({})", code_point_name(space.code)))
        .note("delete it");
  } else {
    const bool no_break = space.code == 0xA0 || space.code == 0x202F || space.code == 0x2007;
    error(Code::odd_character, span,
          fmt::format("this is {} ({}), not a plain space", no_break ? "a no-break space" : "an unusual space",
                      code_point_name(space.code)))
        .note("type a plain space in its place");
  }
  // A run of them, as in pasted indentation, is one fault.
  while (at(position_) == ' ' || text_.substr(position_).starts_with(source_.text(span))) {
    position_ += at(position_) == ' ' ? 1 : narrow(space.size);
  }
  return true;
}

void Lexer::skip_number() {
  for (;; ++position_) {
    const char c = at(position_);
    const bool is_exponent_sign = is_one_of(c, "+-") && lower(at(position_ - 1)) == 'e' && is_digit(at(position_ + 1));
    if (!is_digit(c) && !is_letter(c) && c != '_' && c != '.' && !is_exponent_sign) return;
  }
}

// Returns false if it has a fault.
bool Lexer::skip_string() {
  const std::uint32_t begin = position_++;
  std::uint32_t bad_escape = 0;
  for (; position_ < text_.size() && text_[position_] != text_[begin] && text_[position_] != '\n'; ++position_) {
    if (text_[position_] != '\\' || position_ + 1 == text_.size()) continue;
    if (bad_escape == 0 && !is_one_of(text_[position_ + 1], "nt\\\"'\n")) bad_escape = position_;
    ++position_;
  }
  if (at(position_) != text_[begin]) {
    skip_unclosed_string(begin);
    return false;
  }
  ++position_;
  if (bad_escape == 0) return true;
  const Span escape{bad_escape, bad_escape + 1 + character_size(text_.substr(bad_escape + 1))};
  error(Code::bad_escape, escape, fmt::format("{} is not an escape", quote(source_.text(escape))))
      .note(R"(write \\ for each backslash; the other escapes are \n \t \" \' and a backslash that ends its line)");
  return false;
}

void Lexer::skip_unclosed_string(std::uint32_t begin) {
  const std::uint32_t line_end = position_;
  position_ = before_closing_signs(begin + 1, line_end);
  const std::string_view line = source_.text({begin, position_});
  const std::size_t close = at(line_end - 1) == ';' ? std::string_view::npos : text_.find(text_[begin], line_end);
  if (close != std::string_view::npos && is_one_of(at(close + 1), ";,)]")) {
    error(Code::unclosed, {begin, line_end}, "this string does not close on its line")
        .note(R"(write \n for a line break, and end the line with \ to go on in the next)");
    position_ = narrow(close + 1);
    return;
  }
  Fault& fault = error(Code::unclosed, {begin, position_}, "this string has no closing quote");
  if (line.ends_with(std::string{'\\', text_[begin]})) {
    fault.note(R"(a backslash escapes the quote after it; write \\ for a backslash)");
  } else if (contains(line, "\u201D") || contains(line, "\u2019")) {
    fault.note("a curly quote does not close a string; type a straight one");
  }
}

void Lexer::skip_curly_string() {
  const std::uint32_t begin = position_;
  const std::uint32_t content = position_ += character_size(text_.substr(begin));
  bool is_closed = false;
  while (!is_closed && position_ < text_.size() && text_[position_] != '\n') {
    const char32_t code = first_character(text_.substr(position_)).code;
    position_ += character_size(text_.substr(position_));
    // An apostrophe has a letter after it.
    is_closed = (is_curly_quote(code) || code == '"' || code == '\'') && !is_letter(at(position_));
  }
  if (!is_closed) position_ = before_closing_signs(content, position_);
  error(Code::odd_character, {begin, position_}, "curly quotes do not make a string")
      .note("type straight ones: \" or '");
}

std::string unescaped(std::string_view token) {
  std::string text;
  for (std::size_t at = 1; at + 1 < token.size(); ++at) {
    if (token[at] != '\\') {
      text += token[at];
    } else if (const char escaped = token[++at]; escaped != '\n') {
      text += escaped == 'n' ? '\n' : escaped == 't' ? '\t' : escaped;
    }
  }
  return text;
}

}  // namespace bootstrap::detail::blueprint
