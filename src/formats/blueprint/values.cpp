// Values, and the nodes that hold them.

#include <algorithm>

#include "formats/blueprint/numbers.hpp"
#include "formats/blueprint/parser.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::blueprint {

Name Parser::intern(Span span, std::string_view name) {
  return {name == text(span) && is_ascii(name) ? list_.symbols.intern(text(span)) : names_.intern_copy(name), span};
}

std::uint32_t Parser::add(Kind kind, Span span, std::uint32_t index) {
  const std::uint32_t node = narrow(tree_.nodes.size());
  tree_.nodes.push_back({kind, span, index, node + 1});
  return node;
}

void Parser::add_text(Kind kind, Span span, std::string text) {
  const bool is_as_written = kind == Kind::word && text == this->text(span);
  add(kind, span, is_as_written ? no_index : narrow(tree_.decoded.size()));
  if (!is_as_written) tree_.decoded.push_back(std::move(text));
}

void Parser::set_item(Kind kind, Name name) { tree_.nodes[item_.node] = {kind, name.span, name.symbol}; }

// A value that starts at `first`, with all that `parts` adds.
void Parser::compound(Kind kind, const Token& first, const Rule& parts) {
  const std::uint32_t begin = first.span.begin;
  const std::uint32_t node = add(kind, first.span);
  parts();
  tree_.nodes[node].span = {begin, previous_.span.end};
  close(node);
}

// Keeps only the objects in the item, whose ids may be used elsewhere.
void Parser::drop(std::uint32_t node) {
  if (tree_.nodes[node].kind == Kind::construct) tree_.objects[object_].is_damaged = true;
  tree_.nodes[node].kind = Kind::dropped;
  for (std::uint32_t at = node + 1; at < tree_.nodes.size(); at = tree_.nodes[at].end) {
    if (tree_.nodes[at].kind != Kind::object) tree_.nodes[at] = {Kind::invalid, {}, no_index, at + 1};
  }
}

void Parser::value() {
  if (literal()) return;
  if (at("[")) return list([this] { value(); });
  if (at("{")) fail("a value", R"(an object starts with its class, and a map is written as text: "{key: value}")");
  if (peek().starts_line && at_label()) fail("a value");
  if (!peek().is_identifier() && !at("$")) {
    fail("a value", at_any({";", ",", "}", "]", ")"}) || peek().is_end_of_file() ? "" : "text with signs needs quotes");
  }
  if (at("|", 1)) return flags();
  const bool has_operand = !peek(1).starts_line && (peek(1).kind == Token::Kind::string || peek(1).is_identifier());
  if (has_operand && !at_any({"{", ":"}, 2) && at_any({"reference", "configure", "env", "text", "eval"})) {
    refuse_foreign_keyword();
  }
  name_or_object();
}

// Reads a string, a number or a type, if one is next.
bool Parser::literal() {
  if (peek().kind == Token::Kind::string || (at_any({"_", "C_"}) && at("(", 1))) {
    string(string_value());
  } else if (peek().kind == Token::Kind::number || at_any({"-", "+"})) {
    number();
  } else if (at("typeof") && at_any({"<", "("}, 1)) {
    const Token keyword = take();
    if (!accept("<")) fail("'<'", "write: typeof<Type>");
    const Name type = type_name();
    expect(">");
    add_text(Kind::quoted, since(keyword), std::string(list_.symbols[type.symbol]));
  } else {
    return false;
  }
  return true;
}

void Parser::string(const Token& token) {
  if (token.is_faulty) {
    item_.is_spoiled = true;  // it may have taken in further values
  } else if (!contains(token.text, "\\")) {
    add(Kind::quoted, token.span);
  } else {
    add_text(Kind::quoted, token.span, unescaped(token.text));
  }
}

// A string, which may be marked for translation. Returns the token that has its text.
Token Parser::string_value() {
  if (!at_any({"_", "C_"})) return expect(Token::Kind::string, "a string");
  const bool has_context = take().text == "C_";
  expect("(");
  if (has_context) {
    expect(Token::Kind::string, "a string");
    if (!accept(",")) fail("','", R"(write C_("context", "text"), or _("text"))");
  }
  const Token token = expect(Token::Kind::string, "a string");
  if (at(",") && at(")", 1)) take();
  expect(")");
  return token;
}

void Parser::number() {
  const Token first = peek();
  if (first.kind == Token::Kind::sign) take();
  if (peek().kind != Token::Kind::number) fail("a number", "text with signs needs quotes");
  Number number = read_number(take().text);
  const Span span = since(first);
  if (number.fault.empty()) return add_text(Kind::word, span, first.text == "-" ? '-' + number.text : number.text);
  error(Code::syntax, span, fmt::format("{} is not a number: {}", quote(text(span)), number.fault))
      .note("if it is text, put it in quotes");
  add(Kind::invalid, span);
}

void Parser::flags() {
  const Token first = expect(Token::Kind::identifier, "a flag's name");
  std::string names(first.text);
  while (accept("|")) names.append("|").append(expect(Token::Kind::identifier, "a flag's name").text);
  add_text(Kind::word, since(first), std::move(names));
}

void Parser::list(const Rule& element, bool has_labels) {
  const Token opening = take();
  const Level level(*this, opening.span);
  compound(Kind::list, opening, [&] { separated("]", has_labels, element); });
}

// `db`, `$db`, `db.port` and `acme.Db main { }` start alike.
void Parser::name_or_object() {
  const Token head = peek();
  const bool is_outside = accept("$");
  if (is_outside && at("{")) fail("a name", "a value from outside the file is written: $name");
  const std::vector<Token> tokens = path("a name");
  const bool lacks_brace = is_upper(tokens.back().text[0]) && at_item_under(head);
  if (at("{") || (peek().is_identifier() && at("{", 1)) || lacks_brace) {
    object(head, {.type = joined(tokens)});
  } else if (std::any_of(tokens.begin(), tokens.end(), [](const Token& token) { return token.text == "::"; })) {
    error(Code::syntax, since(head), "a value has no '::'")
        .note("write an enumerator without its type, an object with '{ }', and text in quotes");
    add(Kind::invalid, since(head));
  } else if (tokens.size() > 1) {
    member(since(head), tokens, is_outside);
  } else {
    const Kind plain = item_.is_call ? Kind::call_identifier : Kind::identifier;
    add(is_outside ? Kind::outside : plain, since(head), intern(tokens[0]).symbol);
  }
}

void Parser::member(Span whole, std::span<const Token> path, bool is_outside) {
  const std::uint32_t node = add(Kind::member, whole);
  add(is_outside ? Kind::outside : Kind::owner, path[0].span, intern(path[0]).symbol);
  for (const Token& token : path.subspan(1)) {
    if (token.is_identifier()) add(Kind::reference, token.span, intern(token).symbol);
  }
  close(node);
}

void Parser::argument() {
  if (!at_label()) return value();
  const Name label = intern(take());
  take();
  const std::uint32_t node = add(Kind::named, label.span);
  add(Kind::reference, label.span, label.symbol);
  value();
  close(node);
}

}  // namespace bootstrap::detail::blueprint
