// The document, its objects and their items.

#include <utility>

#include "formats/blueprint/parser.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::blueprint {

Parser::Parser(CommandList& list, std::size_t missing_braces)
    : list_(list),
      names_(list),
      lexer_(*list.source, tree_.report),
      ahead_{lexer_.next(), lexer_.next(), lexer_.next(), lexer_.next()},
      missing_braces_(missing_braces) {}

Tree Parser::document() {
  while (!peek().is_end_of_file()) {
    const std::uint32_t start = peek().span.begin;
    const std::size_t nodes = tree_.nodes.size();
    const std::size_t objects = tree_.objects.size();
    try {
      try {
        definition();
        may_have_lost_opening_ &= previous_.indentation > 0;
      } catch (const Misread&) {
        may_have_lost_opening_ = true;
        skip_definition(start);
      }
    } catch (const Abandoned&) {
      tree_.nodes.resize(nodes);
      tree_.objects.resize(objects);
      tree_.is_partial = true;
      break;
    }
  }
  tree_.is_partial |= lexer_.was_cut_short();
  return std::move(tree_);
}

void Parser::definition() {
  const Token head = peek();
  is_at_fault_ = head.is_faulty;
  if (at("using") && !at("{", 1)) return using_line();
  if (at("translation-domain") && !at("{", 1)) return translation_domain();
  if (at_any({"template", "menu"})) {
    at("menu") ? menu() : file_template();
    has_definitions_ = true;
    return;
  }
  if (at("<") && previous_.text.empty()) {
    error(Code::syntax, head.span, "this is XML, not Blueprint").note("give the file the extension .xml");
    throw Abandoned();
  }
  if (at("}") || at_label() || at("[")) {
    is_at_fault_ = may_have_lost_opening_;
    const std::string_view what = at("}") ? "this '}' closes nothing" : "this belongs inside an object";
    error(Code::syntax, head.span, std::string(what))
        .note(tree_.objects.empty() ? "an object is written: Type id { name: value; }"
                                    : "no object is open here; look for one '}' too many");
    throw Misread();
  }
  if (at(";") && previous_.text == "}") {
    error(Code::syntax, head.span, "no ';' follows an object here").note("delete it");
    take();
    return;
  }
  if (!at_any({"{", ".", "::"}, 1) && !at("{", 2)) refuse_foreign_keyword();
  if (!head.is_identifier() && !at("$")) {
    error(Code::syntax, head.span, "expected an object, found " + quote(head.text))
        .note("an object is written: Type id { name: value; }");
    throw Misread();
  }
  object(head, {.type = type_name()});
  has_definitions_ = true;
}

// It selects nothing: the classes are those of the registry.
void Parser::using_line() {
  const Token keyword = take();
  if (has_definitions_) {
    error(Code::syntax, keyword.span, "'using' comes before the first object").note("move it up, or delete it");
  }
  const Token library = expect(Token::Kind::identifier, "a namespace");
  if (peek().kind != Token::Kind::number) fail("a version", "write it like 'using Gtk 4.0;', or delete the line");
  const Token version = take();
  if (library.text == "Gtk" && version.text != "4.0") {
    error(Code::syntax, version.span, "Blueprint is defined for Gtk 4.0 alone").suggest("4.0");
  }
  expect_semicolon();
}

// It selects nothing either, as text is not translated.
void Parser::translation_domain() {
  take();
  expect(Token::Kind::string, "a string");
  expect_semicolon();
}

// Names with `.` or `::` between them, and those signs.
std::vector<Token> Parser::path(std::string_view what) {
  std::vector<Token> tokens{expect(Token::Kind::identifier, what)};
  while (at_any({".", "::"})) {
    tokens.push_back(take());
    tokens.push_back(expect(Token::Kind::identifier, "a name"));
  }
  return tokens;
}

Name Parser::joined(std::span<const Token> path) {
  std::string name;
  for (const Token& token : path) name += token.text;
  return intern({path.front().span.begin, path.back().span.end}, name);
}

Name Parser::type_name() {
  accept("$");
  return joined(path("a class name"));
}

// Its class has been read.
void Parser::object(const Token& head, Object object) {
  if (peek().is_identifier() && !(peek().starts_line && at_any({":", "=>", "["}, 1))) {
    object.id = intern(take());
    if (!at("{")) tree_.skipped_words.push_back(object.id.symbol);
  }
  if (!accept("{")) {
    if (!at_item_under(head)) {
      fail("'{'", at("(") ? "the constructor's arguments go inside: construct: value, value;"
                          : "an object is written: Type id { name: value; }");
    }
    expected("'{'");
  }
  object_content(head, object);
}

void Parser::object_content(const Token& head, const Object& object) {
  add_object(object, [&] { block(head, [this] { item([this] { item_by_form(); }); }); });
}

// `content` reads its items, and recovers from their faults.
void Parser::add_object(Object object, const Rule& content) {
  const std::uint32_t index = narrow(tree_.objects.size());
  const bool is_top = object_ == no_index;
  object.node = add(Kind::object, object.type.span, index);
  object.parent = std::exchange(object_, index);
  object.item = is_top ? no_index : item_.node;
  object.top = is_top ? index : tree_.objects[object.parent].top;
  object.scope = scope_;
  object.is_nested = !is_top && object.role == Object::Role::plain;
  tree_.objects.push_back(object);
  const OpenItem outer = item_;
  content();
  item_ = outer;
  object_ = object.parent;
  close(object.node);
}

void Parser::item(const Rule& form) {
  const std::uint32_t node = add(Kind::dropped, peek().span);
  item_ = {.node = node};
  entry_or_skip(form);
  close(node);
  if (item_.is_spoiled || tree_.nodes[node].kind == Kind::dropped) return drop(node);
  if (item_.default_response.symbol != no_symbol) default_response(item_.default_response);
}

void Parser::item_by_form() {
  const Token head = peek();
  is_at_fault_ = head.is_faulty;
  if (at_label()) return property();
  if (at_any({"[", "$"})) return child();
  if (at(";")) {
    error(Code::syntax, head.span, "this ';' ends no property").note("delete it");
    take();
    return;
  }
  if (!head.is_identifier()) {
    error(Code::syntax, head.span, "expected a property, a child or '}', found " + quote(head.text))
        .note(head.kind == Token::Kind::string && at(":", 1) ? "a property's name has no quotes" : "");
    throw Misread();
  }
  if (at_signal()) return signal();
  if (at_inner_template()) return inner_template();
  if (special_block()) return;
  if (at("menu") && (at("{", 1) || at("{", 2))) {
    error(Code::syntax, head.span, "a menu cannot be a child").note("give it to a property: name: menu { };");
    return menu();
  }
  if (at("[", 1) && !at_any({"call", "finally"})) {
    at("construct") ? begin_arguments(head) : set_item(Kind::with, intern(head));
    return list_property(take().text);
  }
  const bool lacks_brace = is_upper(head.text[0]) && (peek(1).starts_line || peek(2).starts_line) && !at(";", 1);
  if (at_any({"{", ".", "::"}, 1) || (peek(1).is_identifier() && (at("{", 2) || lacks_brace))) return child();

  if (!at("=", 1) && !at_any({"text", "env", "eval", "reference"})) refuse_foreign_keyword();
  take();
  if (at("=")) fail("':'", fmt::format("a property is written: {}: value;", head.text));
  if (at("(") && !is_upper(head.text[0])) fail("':'", fmt::format("a call is written: call: {}(value);", head.text));
  fail("':' or '{'", "a property is written 'name: value;' and a child 'Type id { }'");
}

void Parser::begin_arguments(const Token& keyword) {
  set_item(Kind::construct, intern(keyword));
  if (tree_.objects[object_].role != Object::Role::internal_child) return;
  error(Code::syntax, keyword.span, "an internal child takes no 'construct'").note("its parent has built it");
  item_.is_spoiled = true;
}

void Parser::property() {
  const std::uint32_t node = item_.node;
  const Token name = take();
  take();
  if (name.text == "call" || name.text == "finally")
    return method_call(name.text == "call" ? Kind::call : Kind::finally);
  if (name.text == "construct") {
    begin_arguments(name);
    do {
      argument();
    } while (accept(",") && !at(";"));
  } else {
    set_item(Kind::with, intern(name));
    if (at_menu()) {
      menu();
    } else if (!binding()) {
      value();
    }
  }
  if (!at(";") && node + 1 < tree_.nodes.size()) return mend_lost_semicolon(node + 1);
  expect_semicolon();
}

// `shown: true` without its `;`, and `Label {}` on the next line, read as a `true` with the id `Label`.
void Parser::mend_lost_semicolon(std::uint32_t value_node) {
  const Node& node = tree_.nodes[value_node];
  if (node.kind != Kind::object || node.end != tree_.nodes.size()) return expect_semicolon();
  const Object& object = tree_.objects[node.index];
  if (object.id.symbol == no_symbol || !contains(text({object.type.span.end, object.id.span.begin}), "\n")) {
    return expect_semicolon();
  }
  mend_lost_sign(node.index, ";");
}

// What was read as the object's id is its class, and the sign was to come before that.
void Parser::mend_lost_sign(std::uint32_t object, std::string_view sign) {
  const Span word = tree_.objects[object].type.span;
  error(Code::syntax, {word.end, word.end}, fmt::format("expected '{}' after {}", sign, quote(text(word))));
  tree_.objects[object].type = std::exchange(tree_.objects[object].id, {});
  item_.is_spoiled = true;
}

void Parser::method_call(Kind kind) {
  constexpr std::string_view form = "write the method alone, or with its arguments: method(value, value)";
  if (!peek().is_identifier() || (peek().starts_line && at_label())) fail("a method's name", std::string(form));
  set_item(kind, intern(take()));
  item_.is_call = true;
  if (accept("(")) {
    separated(")", true, [this] { argument(); });
  } else if (!at_any({";", "}"}) && !peek().starts_line && !at_label()) {
    fail("'(' or ';'", std::string(form));
  }
  expect_semicolon();
}

void Parser::child() {
  Annotation annotated{.slot = {list_.symbols.intern("child"), peek().span}};
  if (accept("[")) {
    annotated = annotation();
    if (!accept("]")) {
      if (!at_object()) fail("']'");
      expected("']'");
    }
    if (at_label()) fail("an object", "[name] gives the child that follows it to that property");
  }
  set_item(annotated.is_internal ? Kind::internal_child : Kind::with, annotated.slot);
  if (!annotated.response.empty()) return action_child(annotated);
  const Token head = peek();
  if (annotated.is_internal) {
    return object(head, {.type = type_name(), .role = Object::Role::internal_child, .label = annotated.slot});
  }
  const std::uint32_t index = narrow(tree_.objects.size());
  object(head, {.type = type_name()});
  // `peer Leaf {};` is a property without its colon.
  const Name id = tree_.objects[index].id;
  if (at(";") && id.symbol != no_symbol && is_upper(text(id.span)[0]) && !is_upper(head.text[0])) {
    mend_lost_sign(index, ":");
    take();
  }
}

}  // namespace bootstrap::detail::blueprint
