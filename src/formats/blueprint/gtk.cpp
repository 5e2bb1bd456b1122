// The parts of the grammar that need GTK at run time. Each is read in full, so that faults of syntax in and after it
// are found, and reported as unsupported.

#include <algorithm>
#include <utility>

#include "formats/blueprint/numbers.hpp"
#include "formats/blueprint/parser.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::blueprint {
namespace {

constexpr std::string_view instead_of_menu = "register classes for the menu and its items, and nest those as objects";

}  // namespace

// Each of the first four returns false, having read nothing, if no such construct is next.
bool Parser::gtk_definition() {
  const Token head = peek();
  if (at("translation-domain") && !at("{", 1)) {
    take();
    expect(Token::Kind::string, "a string");
    unsupported(head.span, "'translation-domain'", R"(delete the line: _("text") gives its text untranslated)");
    expect_semicolon();
    return true;
  }
  if (at("template")) {
    widget_template();
  } else if (accept("menu")) {
    unsupported(head.span, "a menu", instead_of_menu);
    menu_block(head, false, true);
  } else {
    return false;
  }
  has_definitions_ = true;
  return true;
}

bool Parser::gtk_item() {
  const Token head = peek();
  const std::string what = fmt::format("the {} block", quote(head.text));
  if (at("template") && (at_any({"{", "$"}, 1) || (peek(1).is_identifier() && at_any({"{", "."}, 2)))) {
    take();
    if (!at("{")) type_name();
    expect("{");
    unsupported(head.span, "a template for list items", "pass an object that makes the items to a property");
    const std::uint32_t outer = std::exchange(scope_, ++scope_count_);
    object_content(head, {no_symbol, head.span}, {});
    scope_ = outer;
  } else if (at("condition") && at("(", 1)) {
    take();
    take();
    expect(Token::Kind::string, "a string");
    expect(")");
    unsupported(head.span, "a breakpoint's 'condition'", R"(write it as a property: condition: "text";)");
  } else if (at_any({"accessibility", "layout", "attributes", "setters"}) && at("{", 1)) {
    take();
    take();
    const bool is_setters = head.text == "setters";
    unsupported(head.span, what,
                is_setters
                    ? "set each property on its own object"
                    : fmt::format("write its entries as properties, or as an object: {}: Type {{ }};", head.text));
    block(head, [this, is_setters] {
      expect(Token::Kind::identifier, is_setters ? "an id" : "a property's name");
      if (is_setters) {
        expect(".");
        expect(Token::Kind::identifier, "a property's name");
      }
      expect(":");
      value();
      expect_semicolon();
    });
  } else if (at("menu") && (at("{", 1) || at("{", 2))) {
    error(Code::syntax, take().span, "a menu cannot be a child").note(std::string(instead_of_menu));
    menu_block(head, false, true);
  } else {
    return false;
  }
  return true;
}

bool Parser::gtk_value() {
  const Token head = peek();
  if (at("menu") && (at("{", 1) || (peek(1).is_identifier() && at("{", 2)))) {
    unsupported(take().span, "a menu", instead_of_menu);
    menu_block(head, false, true);
    return true;
  }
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

// The `[` has been taken.
bool Parser::gtk_annotation() {
  const Token head = peek();
  if (at("internal-child")) {
    take();
    expect(Token::Kind::identifier, "the child's name");
    unsupported(since(head), "an 'internal-child'", "build that object here, and pass it with [property]");
    return true;
  }
  if (!at("action") || !at("response", 1)) return false;
  take();
  take();
  expect("=");
  const bool is_number = peek().kind == Token::Kind::number;
  const std::string number = is_number ? read_number(peek().text).text : std::string();
  if (!peek().is_identifier() && (number.empty() || !std::all_of(number.begin(), number.end(), is_digit))) {
    fail("a name or a whole number without a sign");
  }
  take();
  accept("default");
  unsupported(since(head), "an 'action response'", "write [action], and make the response a property of the child");
  return true;
}

void Parser::widget_template() {
  const Token head = take();
  type_name();
  if (accept(":")) type_name();
  expect("{");
  if (std::exchange(has_template_, true)) {
    error(Code::syntax, head.span, "a file has at most one template");
  } else {
    tree_.ids.push_back({intern(head), 0, no_index});
  }
  unsupported(head.span, "a template", "register the class, and write it as an object: Type id { }");
  object_content(head, {no_symbol, head.span}, {});
}

// `name [a, b]`. Four names have entries of their own kind, and with plain values are lists like any other.
void Parser::list_property(const Token& name) {
  const bool has_labels = name.text == "items" || name.text == "responses";
  bool is_reported = false;
  const auto element = [&] {
    const bool is_labelled = has_labels && at_label();
    const bool is_mark = name.text == "marks" && at("mark") && at("(", 1);
    const bool is_offset = name.text == "offsets" && at("offset") && at("(", 1);
    if (!is_labelled && !is_mark && !is_offset) return value();
    if (!std::exchange(is_reported, true)) {
      unsupported(name.span, fmt::format("this form of {}", quote(name.text)),
                  fmt::format("list plain values or objects: {} [Type {{ }}, Type {{ }}]", name.text));
    }
    take();
    take();
    if (is_mark) return scale_mark();
    string_value();
    if (is_offset) {
      expect(",");
      number();
      expect(")");
    }
    while (name.text == "responses" && at_any({"destructive", "suggested", "disabled"})) take();
  };
  list(element, has_labels);
}

void Parser::scale_mark() {
  number();
  if (accept(",")) {
    expect(Token::Kind::identifier, "a position");
    if (accept(",")) string_value();
  }
  expect(")");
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

// The keyword has been taken.
void Parser::menu_block(const Token& head, bool has_attributes, bool has_children) {
  if (peek().is_identifier()) tree_.ids.push_back({intern(take()), scope_, no_index});
  expect("{");
  block(head, [=, this] { menu_entry(has_attributes, has_children); });
}

void Parser::menu_entry(bool has_attributes, bool has_children) {
  const Token head = peek();
  is_at_fault_ = head.is_faulty;
  if (at_label()) {
    if (!has_attributes) error(Code::syntax, head.span, "an attribute belongs in a section, a submenu or an item");
    take();
    take();
    string_value();
    return expect_semicolon();
  }
  if (!has_children || !at_any({"section", "submenu", "item"})) {
    const std::string_view wanted = has_children ? "'section', 'submenu' or 'item'" : "an attribute";
    error(Code::syntax, head.span, fmt::format("expected {}, found {}", wanted, quote(head.text)));
    throw Misread();
  }
  take();
  if (head.text != "item" || !accept("(")) return menu_block(head, true, head.text != "item");
  string_value();
  for (int more = 2; more > 0 && accept(",") && !at(")"); --more) string_value();
  expect(")");
}

}  // namespace bootstrap::detail::blueprint
