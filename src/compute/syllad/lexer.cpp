#include "compute/syllad/lexer.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// Longest first.
constexpr std::array<std::string_view, 26> long_symbols{
    "...", "**=", "&&=", "||=", "<<=", ">>=", "**", "&&", "||", "<<", ">>", "++", "--",
    "+=",  "-=",  "*=",  "/=",  "%=",  "&=",  "|=", "^=", "~=", "==", "!=", "<=", ">="};

bool is_name_part(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

Token take(std::string_view& rest, Token::Kind kind, std::size_t size) {
  const Token token{kind, rest.substr(0, size)};
  rest.remove_prefix(token.text.size());
  return token;
}

// The fault points at the opening, and nothing is left to read.
Token take_unclosed(std::string_view& rest, Token::Kind kind, std::size_t opening) {
  const Token token = take(rest, kind, opening);
  rest.remove_prefix(rest.size());
  return token;
}

// Stops at a comment that is never closed.
void skip_blanks_and_comments(std::string_view& rest) {
  while (!rest.empty()) {
    if (is_blank(rest[0])) {
      rest.remove_prefix(1);
    } else if (rest.starts_with("//") || rest[0] == '#') {
      rest.remove_prefix(std::min(rest.find('\n'), rest.size()));
    } else if (const std::size_t end = rest.starts_with("/*") ? rest.find("*/", 2) : npos; end != npos) {
      rest.remove_prefix(end + 2);
    } else {
      return;
    }
  }
}

Token take_string(std::string_view& rest) {
  for (std::size_t at = 1; at < rest.size(); at += rest[at] == '\\' ? 2U : 1U) {
    if (rest[at] == rest[0]) return take(rest, Token::Kind::string, at + 1);
  }
  return take_unclosed(rest, Token::Kind::unclosed_string, 1);
}

char escaped(char letter) {
  switch (letter) {
    case '0':
      return '\0';
    case 'n':
      return '\n';
    case 't':
      return '\t';
    case 'r':
      return '\r';
    default:
      return letter;
  }
}

}  // namespace

Token take_token(std::string_view& rest) {
  skip_blanks_and_comments(rest);
  if (rest.empty()) return {Token::Kind::end, rest};
  const char first = rest[0];
  if (first == '"' || first == '\'') return take_string(rest);
  if (is_digit(first)) return take(rest, Token::Kind::integer, rest.find_first_not_of("0123456789xabcdefXABCDEF"));
  if (is_name_part(first)) {
    std::size_t size = 1;
    while (size < rest.size() && is_name_part(rest[size])) ++size;
    // Before such a space, a type would pass for an unknown variable, and hide the cause.
    if (const Character next = first_character(rest.substr(size)); is_unusual_space(next.code)) {
      rest.remove_prefix(size);
      return take(rest, Token::Kind::stray_character, next.size);
    }
    const std::string_view word = rest.substr(0, size);
    return take(rest, word == "is" || word == "as" ? Token::Kind::symbol : Token::Kind::name, size);
  }
  if (rest.starts_with("/*")) return take_unclosed(rest, Token::Kind::unclosed_comment, 2);
  for (const std::string_view symbol : long_symbols) {
    if (symbol[0] == first && rest.starts_with(symbol)) return take(rest, Token::Kind::symbol, symbol.size());
  }
  if (contains(";()[]{},.!+-/*%<>&|^~=:", rest.substr(0, 1))) return take(rest, Token::Kind::symbol, 1);
  return take(rest, Token::Kind::stray_character, std::max<std::size_t>(first_character(rest).size, 1));
}

std::optional<std::int64_t> read_integer(std::string_view digits) {
  const bool is_hexadecimal = digits.starts_with("0x") || digits.starts_with("0X");
  if (is_hexadecimal) digits.remove_prefix(2);
  std::uint64_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number, is_hexadecimal ? 16 : 10);
  if (error != std::errc() || stop != end) return std::nullopt;
  if (!is_hexadecimal && number > std::uint64_t{1} << 63U) return std::nullopt;
  return static_cast<std::int64_t>(number);
}

std::string read_string(std::string_view quoted) {
  std::string text;
  for (std::size_t at = 1; at + 1 < quoted.size(); ++at)
    text += quoted[at] == '\\' ? escaped(quoted[++at]) : quoted[at];
  return text;
}

}  // namespace bootstrap::detail::syllad
