// Bindings and expressions, which need GTK at run time. Each is read in full, so that faults of syntax in and after it
// are found, and reported as unsupported.

#include "formats/blueprint/parser.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::blueprint {

// Returns false, having read nothing, if none is next.
bool Parser::binding() {
  const Token head = peek();
  // On its own, each is a word like any other.
  if (!at_any({"bind", "bind-property", "expr"}) || at_any({";", "|", ".", "}"}, 1)) return false;
  take();
  if (head.text == "expr") {
    unsupported(head.span, "an 'expr' value", "pass an object that computes it");
  } else {
    unsupported(head.span, "a binding with " + quote(head.text), "to read a member once, write: name: id.member;");
  }
  expression();
  while (head.text != "expr" && at_any({"bidirectional", "inverted", "no-sync-create", "sync-create"})) take();
  return true;
}

void Parser::expression() {
  const Level level(*this, peek().span);
  if (accept("(")) {
    expression();
    expect(")");
  } else if (accept("$")) {
    expect(Token::Kind::identifier, "a function's name");
    expect("(");
    separated(")", false, [this] { expression(); });
  } else if (at("try") && at("{", 1)) {
    take();
    take();
    if (at("}")) expected("an expression");
    separated("}", false, [this] { expression(); });
  } else if (!literal()) {
    expect(Token::Kind::identifier, "an expression");
  }
  while (at_any({".", "as"})) {
    if (take().text == ".") {
      expect(Token::Kind::identifier, "a property's name");
      continue;
    }
    if (!accept("<")) fail("'<'", "a cast is written: as <Type>");
    type_name();
    expect(">");
  }
}

void Parser::unsupported(Span span, std::string_view what, std::string_view instead) {
  item_.is_spoiled = true;
  tree_.report.error(Code::unsupported, list_.place_of(span), fmt::format("{} needs GTK at run time", what))
      .note(std::string(instead));
}

}  // namespace bootstrap::detail::blueprint
