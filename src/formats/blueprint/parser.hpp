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
    std::uint32_t node = no_index;
    Name default_response{};  // a second property that it sets
    bool is_spoiled = false;
    bool is_call = false;
  };

  // What stands in brackets before a child.
  struct Annotation {
    Name slot{};
    bool is_internal = false;
    std::string response{};
    Span response_span{};
    Name default_flag{};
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
  void translation_domain();
  std::vector<Token> path(std::string_view what);
  Name joined(std::span<const Token> path);
  Name type_name();
  void object(const Token& head, Object object);
  void object_content(const Token& head, const Object& object);
  void add_object(Object object, const Rule& content);
  void item(const Rule& form);
  void item_by_form();
  void begin_arguments(const Token& keyword);
  void property();
  void method_call(Kind kind);
  void child();
  void mend_lost_semicolon(std::uint32_t value_node);
  void mend_lost_sign(std::uint32_t object, std::string_view sign);

  // Values and the nodes for them, in values.cpp.
  Name intern(Span span, std::string_view name);
  Name intern(const Token& token) { return intern(token.span, token.text); }
  std::uint32_t add(Kind kind, Span span, std::uint32_t index = no_index);
  void add_text(Kind kind, Span span, std::string text);
  void close(std::uint32_t node) { tree_.nodes[node].end = narrow(tree_.nodes.size()); }
  void set_item(Kind kind, Name name);
  void compound(Kind kind, const Token& first, const Rule& parts);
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

  // In templates.cpp.
  void file_template();
  [[nodiscard]] bool at_inner_template() const;
  void inner_template();

  // In signals.cpp.
  [[nodiscard]] bool at_signal() const;
  void signal();

  // In menus.cpp.
  [[nodiscard]] bool at_menu() const;
  void menu();
  void menu_entry(std::string_view container);
  void short_menu_item(const Object& object);

  // In blocks.cpp.
  bool special_block();
  void map_entry();
  void setter();
  void list_property(std::string_view name);
  void labelled_text(bool may_have_flags);
  void scale_mark();
  void level_offset();
  Annotation annotation();
  void action_child(const Annotation& annotation);
  void default_response(Name property);

  // In bindings.cpp.
  bool binding();
  void expression();
  void unsupported(Span span, std::string_view what, std::string_view instead);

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
};

}  // namespace bootstrap::detail::blueprint
