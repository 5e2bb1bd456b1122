// `name::detail => $handler(object) flags;`

#include "formats/blueprint/parser.hpp"

namespace bootstrap::detail::blueprint {

bool Parser::at_signal() const {
  return at("=>", 1) || (at("::", 1) && !peek(3).is_identifier() && !at_any({"{", "::", "."}, 3));
}

void Parser::signal() {
  const Token name = take();
  std::string property(name.text);
  if (accept("::")) property.append("-").append(expect(Token::Kind::identifier, "the signal's detail").text);
  set_item(Kind::with, intern(since(name), property));
  expect("=>");
  if (!accept("$")) fail("'$'", "a handler is written: $name()");
  const Token handler = expect(Token::Kind::identifier, "the handler's name");
  expect("(");
  const bool is_outside = accept("$");
  if (is_outside || peek().is_identifier()) {
    const std::array path{expect(Token::Kind::identifier, "an object's name"), handler};
    expect(")");
    member(since(handler), path, is_outside);
  } else {
    add(Kind::handler, handler.span, intern(handler).symbol);
    expect(")");
  }
  // The other two order a C function's arguments, and a method's object always comes first.
  while (at_any({"after", "swapped", "not-swapped"}) && !at(":", 1)) {
    tree_.nodes[item_.node].is_last |= take().text == "after";
  }
  expect_semicolon();
}

}  // namespace bootstrap::detail::blueprint
