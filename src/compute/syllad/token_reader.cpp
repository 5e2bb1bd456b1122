#include "compute/syllad/token_reader.hpp"

#include "source/limit_messages.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::syllad {
namespace {

// Checking counts against the budget too, which bounds its time and the size of the code.
constexpr std::size_t steps_per_token = 16;

}  // namespace

TokenReader::TokenReader(Unit& unit, Heap& heap, Report& report)
    : unit_(unit), heap_(heap), report_(report), rest_(unit.snippet.text) {
  token_.text = rest_.substr(0, 0);
}

std::string_view TokenReader::advance() {
  heap_.spend(steps_per_token);
  if (at("{")) ++open_braces_;
  if (at("}") && open_braces_ > 0) --open_braces_;
  previous_ = token_.text;
  token_ = take_token(rest_);
  return previous_;
}

Token TokenReader::peek() const {
  std::string_view rest = rest_;
  return take_token(rest);
}

bool TokenReader::accept(std::string_view text) {
  if (!at(text)) return false;
  advance();
  return true;
}

void TokenReader::expect(std::string_view text) {
  if (!accept(text)) unexpected(quote(text));
}

std::string_view TokenReader::expect_name(std::string_view what) {
  if (token_.kind != Token::Kind::name) unexpected(what);
  return advance();
}

void TokenReader::open(std::string_view bracket) {
  if (at(bracket)) descend();
  expect(bracket);
}

void TokenReader::descend() {
  if (++nesting_ > limits::nesting) throw Failure(Code::limit, too_deep_message());
}

void TokenReader::close(std::string_view opening, std::string_view bracket) {
  if (token_.kind == Token::Kind::end) {
    // An earlier fault, such as a string without its end, may have swallowed the bracket.
    if (!unit_.has_all_names && has_failed_) throw Abandoned();
    abandon(Code::unclosed, opening, fmt::format("this {} is never closed", quote(opening)));
  }
  expect(bracket);
  ascend();
}

bool TokenReader::has_item(std::string_view closing, bool is_first) {
  const auto is_over = [&] { return at(closing) || token_.kind == Token::Kind::end; };
  if (!is_first && !is_over() && !accept(",")) unexpected("',' or " + quote(closing));
  return !is_over();
}

std::string_view TokenReader::since(std::string_view first) const {
  return {first.data(), previous_.data() + previous_.size()};
}

Fault& TokenReader::error(Code code, std::string_view text, std::string message) {
  has_failed_ = true;
  return report_.error(code, place_of(text), std::move(message));
}

void TokenReader::abandon(Code code, std::string_view text, std::string message) {
  error(code, text, std::move(message));
  throw Abandoned();
}

void TokenReader::unexpected(std::string_view wanted) {
  const std::string_view text = token_.text;
  switch (token_.kind) {
    case Token::Kind::unclosed_string:
      abandon(Code::unclosed, text, "this string is never closed");
    case Token::Kind::unclosed_comment:
      abandon(Code::unclosed, text, "this comment is never closed");
    case Token::Kind::stray_character: {
      const char32_t code = first_character(text).code;
      if (is_unusual_space(code)) abandon(Code::odd_character, text, unusual_space_message(code));
      if (is_curly_quote(code)) {
        abandon(Code::odd_character, text, "curly quotes do not make a string; type straight ones: ' or \"");
      }
      abandon(Code::syntax, text, fmt::format("unexpected character {} ({})", quote(text), code_point_name(code)));
    }
    case Token::Kind::end:
      abandon(Code::syntax, previous_, fmt::format("expected {}, but the code ends here", wanted));
    default:
      error(Code::syntax, text, fmt::format("expected {}, found {}", wanted, quote(text)))
          .note(at("++") || at("--") || at("=") ? "an assignment is a statement, and has no value" : "");
      throw Abandoned();
  }
}

void TokenReader::skip_statement(Depth start) {
  nesting_ = start.nesting;
  while (token_.kind != Token::Kind::end && !(at("}") && open_braces_ == start.braces)) {
    const std::string_view skipped = advance();
    if (open_braces_ == start.braces && (skipped == ";" || (skipped == "}" && !at("else") && !at(";")))) break;
  }
}

}  // namespace bootstrap::detail::syllad
