// Taking tokens, reporting faults, and finding the place to go on after one.

#include <algorithm>
#include <utility>

#include "formats/blueprint/parser.hpp"
#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::blueprint {
namespace {

// What a keyword of .boot files is in Blueprint.
std::string_view counterpart_of(std::string_view keyword) {
  if (keyword == "configure") return "an object is written: Type id { name: value; }";
  if (keyword == "with") return "a property is written: name: value;";
  if (keyword == "construct") return "write: construct: value, value;";
  if (keyword == "call") return "write: call: method(value, value);";
  if (keyword == "finally") return "write: finally: method(value, value);";
  if (keyword == "end") return "an object ends with '}'";
  if (keyword == "reference") return "write the id alone, or $name for an object from outside the file";
  if (keyword == "import") return "import both files in a .boot file, and write $name for what the other one defines";
  if (keyword == "let" || keyword == "env" || keyword == "text" || keyword == "eval") {
    return "define the value with 'let' in a .boot file that then imports this one, and write $name here";
  }
  return {};
}

}  // namespace

Parser::Level::Level(Parser& parser, Span opening) : parser_(parser) {
  if (parser.depth_ == limits::nesting) {
    parser.tree_.report.error(Code::limit, parser.list_.place_of(opening), too_deep_message());
    throw Abandoned();
  }
  ++parser.depth_;
}

bool Parser::at_any(std::initializer_list<std::string_view> texts, std::size_t ahead) const {
  return std::find(texts.begin(), texts.end(), peek(ahead).text) != texts.end();
}

bool Parser::at_object() const {
  if (at("$")) return peek(1).is_identifier();
  return peek().is_identifier() &&
         (at_any({"{", ".", "::", "$"}, 1) || (peek(1).is_identifier() && at_any({"{", "."}, 2)));
}

bool Parser::at_item() const {
  if (at("[")) return peek(1).is_identifier() && !at(",", 2);
  return at_object() || (peek().is_identifier() && at_any({":", "=>", "[", "="}, 1));
}

// After a class name, this shows that only the opening brace is missing.
bool Parser::at_item_under(const Token& head) const {
  return peek().starts_line && peek().indentation > head.indentation && at_item();
}

Token Parser::take() {
  if (tree_.report.is_full()) throw Abandoned();
  previous_ = ahead_[0];
  ahead_ = {ahead_[1], ahead_[2], ahead_[3], lexer_.next()};
  is_at_fault_ = previous_.is_faulty;
  return previous_;
}

bool Parser::accept(std::string_view text) {
  if (!at(text)) return false;
  take();
  return true;
}

void Parser::expect(std::string_view text) {
  if (!accept(text)) fail(quote(text));
}

Token Parser::expect(Token::Kind kind, std::string_view what) {
  if (peek().kind != kind) fail(what);
  return take();
}

// Where the next item plainly starts, the one before it is whole.
void Parser::expect_semicolon() {
  if (accept(";")) return;
  if (peek().starts_line || peek().is_end_of_file() || at("}") || at_label()) {
    error(Code::syntax, {previous_.span.end, previous_.span.end}, "expected ';' after " + quote(previous_.text));
  } else if (at(",") && (peek(1).starts_line || at("}", 1) || at(":", 2))) {
    expected("';'");
    take();
  } else if (at(",")) {
    fail("';'", "several values go in brackets: [a, b]");
  } else if (previous_.kind == Token::Kind::string) {
    fail("';'", R"(inside a string, write \" for " and \' for ')");
  } else {
    fail("';'", previous_.kind == Token::Kind::sign ? "" : "text with blanks or signs needs quotes");
  }
}

Fault& Parser::error(Code code, Span span, std::string message) {
  const bool follows = std::exchange(is_at_fault_, true) || (peek().is_end_of_file() && lexer_.was_cut_short());
  return follows ? unreported_ = {} : tree_.report.error(code, list_.place_of(span), std::move(message));
}

Fault& Parser::expected(std::string_view what) {
  // A word right before a broken string is a string that lacks its opening quote.
  is_at_fault_ |= peek().is_faulty || (peek(1).is_faulty && peek(1).span.begin == peek().span.end);
  const bool is_missing = peek().is_end_of_file() || (peek().starts_line && (at("}") || at_item()));
  if (is_missing && !previous_.text.empty()) {
    return error(Code::syntax, {previous_.span.end, previous_.span.end},
                 fmt::format("expected {} after {}", what, quote(previous_.text)));
  }
  return error(Code::syntax, peek().span, fmt::format("expected {}, found {}", what, quote(peek().text)));
}

void Parser::fail(std::string_view what, std::string note) {
  expected(what).note(std::move(note));
  throw Misread();
}

// Call it only where the next word cannot be a name.
void Parser::refuse_foreign_keyword() {
  const std::string_view advice = counterpart_of(peek().text);
  if (advice.empty()) return;
  tree_.is_partial |= at_any({"import", "let"});
  error(Code::syntax, peek().span, quote(peek().text) + " is written as in a .boot file, but this is Blueprint")
      .note(std::string(advice));
  throw Misread();
}

// Passes over one token, or all that is in braces.
void Parser::skip() {
  std::size_t braces = 0;
  do {
    const Token token = take();
    if (token.is_identifier()) tree_.skipped_words.push_back(intern(token).symbol);
    if (token.text == "{") ++braces;
    if (token.text == "}" && braces > 0) --braces;
  } while (braces > 0 && !peek().is_end_of_file());
  is_at_fault_ = peek().is_end_of_file();
}

void Parser::skip_item(std::uint32_t start) {
  while (!peek().is_end_of_file() && !at("}")) {
    const bool has_moved = peek().span.begin != start;
    if (has_moved && (peek().starts_line || previous_.text == "}") && at_item()) break;
    skip();
    if (previous_.text == ";") break;
  }
  is_at_fault_ = peek().is_end_of_file();
}

void Parser::skip_definition(std::uint32_t start) {
  while (!peek().is_end_of_file()) {
    const bool is_fresh = peek().starts_line || previous_.text == ";" || previous_.text == "}";
    if (peek().span.begin != start && is_fresh && (at_object() || at("using"))) break;
    skip();
  }
  is_at_fault_ = false;
}

void Parser::entry_or_skip(const Rule& entry) {
  const std::uint32_t start = peek().span.begin;
  try {
    entry();
  } catch (const Misread&) {
    skip_item(start);
    item_.is_spoiled = true;
    if (object_ != no_index) tree_.objects[object_].is_damaged = true;
  }
}

bool Parser::ends_by_layout(const Token& head, bool is_indented) {
  if (missing_braces_ == 0 || !peek().starts_line) return false;
  const bool is_level = peek().indentation == head.indentation;
  const bool is_outside = peek().indentation < head.indentation || (is_level && is_indented && !at("}"));
  if (is_outside) --missing_braces_;
  return is_outside;
}

// The `{` has been taken.
void Parser::block(const Token& head, const Rule& entry) {
  const Span header = since(head);
  const Level level(*this, header);
  const bool is_indented = !peek().starts_line || peek().indentation > head.indentation;
  while (!peek().is_end_of_file() && !ends_by_layout(head, is_indented)) {
    if (accept("}")) return;
    entry_or_skip(entry);
  }
  if (!peek().is_end_of_file()) {
    is_at_fault_ = false;
  } else if (!lexer_.was_cut_short()) {
    ++tree_.open_at_end;
  }
  if (object_ != no_index && peek().is_end_of_file()) tree_.objects[object_].is_damaged = true;
  error(Code::unclosed, header, "this block has no closing '}'");
}

// Returns false if the brackets are never closed.
bool Parser::skip_element(std::string_view closer, const Token& opening) {
  for (std::size_t brackets = 0; brackets > 0 || !at_any({",", closer}); skip()) {
    const bool has_left = peek().starts_line && peek().indentation <= opening.indentation && at_item();
    if (peek().is_end_of_file() || at_any({";", "}"}) || has_left) return false;
    if (at_any({"[", "("})) ++brackets;
    if (at_any({"]", ")"}) && brackets > 0) --brackets;
  }
  return true;
}

// Elements with commas between them, up to the closing bracket. The opening one has been taken.
void Parser::separated(std::string_view closer, bool has_labels, const Rule& element) {
  const Token opening = previous_;
  const auto refuse_if = [&](bool is_next_item) {
    const bool has_left = is_next_item && peek().starts_line && peek().indentation <= opening.indentation;
    if (!has_left && !peek().is_end_of_file() && !at("}") && !(at(";") && !at(closer, 1))) return;
    error(Code::unclosed, opening.span, fmt::format("this '{}' has no closing '{}'", opening.text, closer));
    throw Misread();
  };
  while (!accept(closer)) {
    refuse_if(!has_labels && at_label());
    try {
      element();
      if (at(closer) || accept(",")) continue;
      refuse_if(at_item());
      expected(fmt::format("',' or '{}'", closer));
      item_.is_spoiled = true;
      if (accept(";") || peek().starts_line || peek().kind != Token::Kind::sign) continue;
      throw Misread();
    } catch (const Misread&) {
      item_.is_spoiled = true;
      if (!skip_element(closer, opening)) throw;
      accept(",");
    }
  }
}

}  // namespace bootstrap::detail::blueprint
