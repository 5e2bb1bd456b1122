// The forms that Blueprint has for certain classes. Each is a property, whose value is text, a map or a list.

#include <algorithm>

#include "formats/blueprint/numbers.hpp"
#include "formats/blueprint/parser.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::blueprint {

// Returns false, having read nothing, if none is next.
bool Parser::special_block() {
  const Token head = peek();
  const bool is_condition = at("condition") && at("(", 1);
  if (!is_condition && !(at_any({"accessibility", "layout", "attributes", "setters"}) && at("{", 1))) return false;
  set_item(Kind::with, intern(take()));
  take();
  if (is_condition) {
    string(expect(Token::Kind::string, "a string"));
    expect(")");
  } else if (head.text == "setters") {
    compound(Kind::list, head, [&] { block(head, [this] { setter(); }); });
  } else {
    compound(Kind::map, head, [&] { block(head, [this] { map_entry(); }); });
  }
  return true;
}

void Parser::map_entry() {
  add(Kind::word, expect(Token::Kind::identifier, "a property's name").span);
  expect(":");
  value();
  expect_semicolon();
}

// `id.property: value;` gives a list of those three.
void Parser::setter() {
  compound(Kind::list, peek(), [this] {
    const bool is_outside = accept("$");
    const Name id = intern(expect(Token::Kind::identifier, "an id"));
    add(is_outside ? Kind::outside : Kind::owner, id.span, id.symbol);
    expect(".");
    add(Kind::quoted, expect(Token::Kind::identifier, "a property's name").span);
    expect(":");
    value();
  });
  expect_semicolon();
}

// `name [a, b]`. Four names have entries of their own kind, and with plain values are lists like any other.
void Parser::list_property(std::string_view name) {
  const bool may_have_labels = name == "items" || name == "responses";
  const std::uint32_t node = narrow(tree_.nodes.size());
  bool has_labels = false;
  const auto element = [&] {
    if (may_have_labels && at_label()) {
      has_labels = true;
      compound(Kind::list, peek(), [&] { labelled_text(name == "responses"); });
    } else if (name == "marks" && at("mark") && at("(", 1)) {
      compound(Kind::list, take(), [this] { scale_mark(); });
    } else if (name == "offsets" && at("offset") && at("(", 1)) {
      compound(Kind::list, take(), [this] { level_offset(); });
    } else {
      value();
    }
  };
  list(element, may_have_labels);
  if (has_labels) tree_.nodes[node].kind = Kind::labelled_list;
}

void Parser::labelled_text(bool may_have_flags) {
  add(Kind::quoted, take().span);
  take();
  string(string_value());
  const Token first = peek();
  std::string flags;
  while (may_have_flags && at_any({"destructive", "suggested", "disabled"})) {
    flags.append(flags.empty() ? "" : "|").append(take().text);
  }
  if (!flags.empty()) add_text(Kind::word, since(first), std::move(flags));
}

void Parser::scale_mark() {
  expect("(");
  number();
  if (accept(",")) {
    add(Kind::word, expect(Token::Kind::identifier, "a position").span);
    if (accept(",")) string(string_value());
  }
  expect(")");
}

void Parser::level_offset() {
  expect("(");
  string(string_value());
  expect(",");
  number();
  expect(")");
}

// What is between the brackets before a child.
Parser::Annotation Parser::annotation() {
  if (accept("internal-child")) {
    return {.slot = intern(expect(Token::Kind::identifier, "the child's name")), .is_internal = true};
  }
  Annotation annotation{.slot = intern(expect(Token::Kind::identifier, "a property's name"))};
  if (previous_.text != "action" || !accept("response")) return annotation;
  expect("=");
  const bool is_number = peek().kind == Token::Kind::number;
  const std::string number = is_number ? read_number(peek().text).text : std::string();
  if (!peek().is_identifier() && (number.empty() || !std::all_of(number.begin(), number.end(), is_digit))) {
    fail("a name or a whole number without a sign");
  }
  annotation.response_span = take().span;
  annotation.response = is_number ? number : std::string(previous_.text);
  if (accept("default")) annotation.default_flag = intern(previous_.span, "default-response");
  return annotation;
}

// `[action response=ok default] Button { }` gives a list of the child and its response, and then the default.
void Parser::action_child(const Annotation& annotation) {
  const Token head = peek();
  const std::uint32_t pair = add(Kind::list, annotation.slot.span);
  object(head, {.type = type_name()});
  add_text(Kind::word, annotation.response_span, annotation.response);
  close(pair);
  item_.default_response = annotation.default_flag;
}

// The response is the latest node.
void Parser::default_response(Name property) {
  Node response = tree_.nodes.back();
  const std::uint32_t node = add(Kind::with, property.span, property.symbol);
  response.end = node + 2;
  tree_.nodes.push_back(response);
  close(node);
}

}  // namespace bootstrap::detail::blueprint
