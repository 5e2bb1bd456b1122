// Menus, which become objects of the classes Menu and MenuItem.

#include "formats/blueprint/parser.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::blueprint {

bool Parser::at_menu() const { return at("menu") && (at("{", 1) || (peek(1).is_identifier() && at("{", 2))); }

// At `menu`, `section`, `submenu` or `item`.
void Parser::menu() {
  const Token head = take();
  Object object{.type = intern(head.span, head.text == "item" ? "MenuItem" : "Menu")};
  if (head.text == "item" && accept("(")) return short_menu_item(object);
  if (peek().is_identifier()) object.id = intern(take());
  expect("{");
  add_object(object, [&] { block(head, [&] { item([&] { menu_entry(head.text); }); }); });
}

void Parser::menu_entry(std::string_view container) {
  const Token head = peek();
  is_at_fault_ = head.is_faulty;
  if (at_label()) {
    if (container == "menu") {
      error(Code::syntax, head.span, "an attribute belongs in a section, a submenu or an item");
    } else {
      set_item(Kind::with, intern(head));
    }
    take();
    take();
    string(string_value());
    return expect_semicolon();
  }
  if (container == "item" || !at_any({"section", "submenu", "item"})) {
    const std::string_view wanted = container == "item" ? "an attribute" : "'section', 'submenu' or 'item'";
    error(Code::syntax, head.span, fmt::format("expected {}, found {}", wanted, quote(head.text)));
    throw Misread();
  }
  set_item(Kind::with, intern(head));
  menu();
}

// `item ("label", "action", "icon")`, after the bracket.
void Parser::short_menu_item(const Object& object) {
  constexpr std::array<std::string_view, 3> attributes{"label", "action", "icon"};
  std::vector<Token> texts{string_value()};
  while (accept(",") && !at(")") && texts.size() < attributes.size()) texts.push_back(string_value());
  expect(")");
  add_object(object, [&] {
    for (std::size_t i = 0; i < texts.size(); ++i) {
      item([&] {
        set_item(Kind::with, intern(texts[i].span, attributes[i]));
        string(texts[i]);
      });
    }
  });
}

}  // namespace bootstrap::detail::blueprint
