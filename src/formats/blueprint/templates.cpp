// The template of a file, and those inside objects.

#include <utility>

#include "formats/blueprint/parser.hpp"

namespace bootstrap::detail::blueprint {

void Parser::file_template() {
  const Token head = take();
  // Other files may use the class, so a header that cannot be read hides more than its own text.
  const bool was_partial = std::exchange(tree_.is_partial, true);
  const Name name = type_name();
  const Name type = accept(":") ? type_name() : name;
  expect("{");
  tree_.is_partial = was_partial;
  if (tree_.file_template != no_index) {
    error(Code::syntax, head.span, "a file has at most one template").note("move this one to a file of its own");
    return object_content(head, {.type = {no_symbol, head.span}});
  }
  const std::uint32_t index = narrow(tree_.objects.size());
  object_content(head, {.type = type, .id = intern(head), .role = Object::Role::result, .label = name});
  tree_.file_template = index;
}

bool Parser::at_inner_template() const {
  return at("template") && (at_any({"{", "$"}, 1) || (peek(1).is_identifier() && at_any({"{", ".", "::"}, 2)));
}

// As in a factory of list items.
void Parser::inner_template() {
  const Token head = take();
  set_item(Kind::with, intern(head));
  const Name type = at("{") ? intern(head.span, "ListItem") : type_name();
  expect("{");
  const std::uint32_t outer = std::exchange(scope_, ++scope_count_);
  object_content(head, {.type = type, .id = intern(head), .role = Object::Role::result});
  scope_ = outer;
}

}  // namespace bootstrap::detail::blueprint
