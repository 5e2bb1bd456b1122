// Text to Tree, by recursive descent. After a fault it goes on with the next element, item or object.
#pragma once

#include <array>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

#include "formats/blueprint/lexer.hpp"
#include "formats/blueprint/tree.hpp"

namespace bootstrap::detail::blueprint {

class Parser {
 public:
  // So many blocks may end where their indentation does. Layout has no other effect on a valid file.
  Parser(CommandList& list, std::size_t missing_braces);

  Tree document();

 private:
  using Kind = Node::Kind;
  using Rule = std::function<void()>;

  struct Misread {};    // the fault has been reported; skip what it spoils
  struct Abandoned {};  // the rest of the file is not read

  // One level of nesting, for as long as it lives.
  class Level {
   public:
    Level(Parser& parser, Span opening);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --parser_.depth_; }

   private:
    Parser& parser_;
  };

  // What is known of the innermost item that is being read.
  struct OpenItem {
    bool is_spoiled = false;
    bool is_call = false;
  };

  // Tokens and faults, in recovery.cpp.
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const { return ahead_[ahead]; }
  [[nodiscard]] bool at(std::string_view text, std::size_t ahead = 0) const { return ahead_[ahead].text == text; }
  [[nodiscard]] bool at_any(std::initializer_list<std::string_view> texts, std::size_t ahead = 0) const;
  [[nodiscard]] bool at_label() const { return peek().is_identifier() && at(":", 1); }
  [[nodiscard]] bool at_object() const;
  [[nodiscard]] bool at_item() const;
  [[nodiscard]] bool at_item_under(const Token& head) const;
  [[nodiscard]] Span since(const Token& first) const { return {first.span.begin, previous_.span.end}; }
  [[nodiscard]] std::string_view text(Span span) const { return list_.source->text(span); }
  Token take();
  bool accept(std::string_view text);
  void expect(std::string_view text);
  Token expect(Token::Kind kind, std::string_view what);
  void expect_semicolon();
  Fault& error(Code code, Span span, std::string message);
  Fault& expected(std::string_view what);
  [[noreturn]] void fail(std::string_view what, std::string note = {});
  void unsupported(Span span, std::string_view what, std::string_view instead);
  void refuse_foreign_keyword();
  void skip();
  void skip_item(std::uint32_t start);
  void skip_definition(std::uint32_t start);
  void block(const Token& head, const Rule& entry);
  void entry_or_skip(const Rule& entry);
  bool ends_by_layout(const Token& head, bool is_indented);
  void separated(std::string_view closer, bool has_labels, const Rule& element);
  bool skip_element(std::string_view closer, const Token& opening);

  // The document and its objects, in objects.cpp.
  void definition();
  void using_line();
  std::vector<Token> path(std::string_view what);
  Name joined(std::span<const Token> path);
  Name type_name();
  void object(const Token& head, Name type);
  void object_content(const Token& head, Name type, Name id);
  void item();
  void item_by_form(std::uint32_t node);
  void property(std::uint32_t node);
  void method_call(std::uint32_t node);
  void signal(std::uint32_t node);
  void child(std::uint32_t node);
  void mend_lost_semicolon(std::uint32_t value_node);
  void mend_lost_sign(std::uint32_t object, std::string_view sign);

  // Values and the nodes for them, in values.cpp.
  Name intern(Span span, std::string_view name);
  Name intern(const Token& token) { return intern(token.span, token.text); }
  std::uint32_t add(Kind kind, Span span, std::uint32_t index = no_index);
  void add_text(Kind kind, Span span, std::string text);
  void close(std::uint32_t node) { tree_.nodes[node].end = narrow(tree_.nodes.size()); }
  void set_item(std::uint32_t node, Kind kind, Name name);
  void drop(std::uint32_t node);
  void value();
  bool literal();
  void string(const Token& token);
  Token string_value();
  void number();
  void flags();
  void list(const Rule& element, bool has_labels = false);
  void name_or_object();
  void member(Span whole, std::span<const Token> path, bool is_outside);
  void argument();

  // What needs GTK, in gtk.cpp.
  bool gtk_definition();
  bool gtk_item();
  bool gtk_value();
  bool gtk_annotation();
  void widget_template();
  void list_property(const Token& name);
  void expression();
  void menu_block(const Token& head, bool has_attributes, bool has_children);
  void menu_entry(bool has_attributes, bool has_children);
  void scale_mark();

  CommandList& list_;
  Builder names_;
  Tree tree_;
  Lexer lexer_;
  std::array<Token, 4> ahead_;
  Token previous_;
  Fault unreported_;  // takes the notes of a fault that follows from another
  OpenItem item_;
  std::size_t missing_braces_;
  std::size_t depth_ = 0;
  std::uint32_t object_ = no_index;
  std::uint32_t scope_ = 0;
  std::uint32_t scope_count_ = 0;
  bool is_at_fault_ = false;  // no token has been taken since the last fault
  bool may_have_lost_opening_ = false;
  bool has_definitions_ = false;
  bool has_template_ = false;
};

}  // namespace bootstrap::detail::blueprint
