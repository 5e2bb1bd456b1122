#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/boot/recorder.hpp"
#include "formats/boot/scanner.hpp"
#include "formats/boot/word_cache.hpp"
#include "formats/boot/words.hpp"
#include "program/builder.hpp"
#include "support/limits.hpp"
#include "support/strings.hpp"

namespace bootstrap::detail::boot {

// Recursive descent over the text. The statements are in statements.cpp, values in values.cpp, strings and names in
// tokens.cpp, the way on after a fault in recovery.cpp, and quicker ways through the commonest forms in shortcuts.cpp.
//
// A missing `end` or `]` shows only much later. The statement is then parsed again in repair mode, where layout and
// keywords say what was probably meant. Layout never affects a valid file.
class Parser {
 public:
  Parser(CommandList& list, bool is_ascii, Recorder* recorder = nullptr);

  void parse();

 private:
  // Thrown where a statement turns out not to close.
  struct Unbalanced {};
  // Thrown where the rest of the file cannot be read.
  struct Abandoned {};

  struct Token {
    Span span;
    Keyword keyword = Keyword::none;

    [[nodiscard]] bool is_end_of_file() const { return span.begin == span.end; }
  };

  // Where a value stands, which decides what ends it.
  enum class Site : std::uint8_t { item, statement, element, key };

  struct OpenObject {
    Builder::Object object;
    Span opening;
    std::uint32_t indentation = 0;
    bool is_indented = false;  // further than the object that it is nested in
    bool has_call = false;
    std::optional<Builder::Mark> last_item;
    bool may_have_lost_end = false;  // to a fault that has been reported
  };

  void statement();
  void let_statement();
  void import_statement(Span keyword);
  void object(Span keyword, bool is_nested);
  void object_header(OpenObject& open);
  bool item(OpenObject& open, Token token);
  void with_item(OpenObject& open, Span keyword);
  void call_item(OpenObject& open, Token keyword);

  void record(Role role, Span span) {
    if (recorder_ != nullptr) [[unlikely]] {
      recorder_->add(role, span);
    }
  }

  // Records a token and goes past it.
  void take(Role role, Span span) {
    record(role, span);
    position_ = span.end;
  }

  [[nodiscard]] Recorder::Scope enter(SyntaxNode::Kind kind) { return {recorder_, kind, position_}; }

  [[nodiscard]] bool takes_shortcuts() const { return allows_shortcuts_ && !watching_layout_; }
  bool plain_header(OpenObject& open);
  bool plain_items(OpenObject& open);
  bool plain_element();
  bool plain_value(std::uint32_t begin, Site site);
  Name plain_name(std::uint32_t begin);
  Name plain_object_name(Span word);

  [[nodiscard]] bool plain_keyword_at(std::uint32_t offset) const {
    return scanner_.has_word(offset, "end") || scanner_.has_word(offset, "with") ||
           scanner_.has_word(offset, "construct") || scanner_.has_word(offset, "call");
  }

  void value(Site site);
  void argument();
  bool quoted_label_argument();
  void labelled_value(Name label);
  bool special_value(Token word, Site site);
  bool keyword_value(Token word, Site site);
  void reference(Site site);
  void member_path(Site site);
  void environment_value(Span keyword, Site site);
  bool computed_value(Token keyword, Site site);
  void collection(Value::Kind kind);
  void map_entry();
  void spaced_bytes();
  [[nodiscard]] bool stands_alone(Span word, Site site) const;
  [[nodiscard]] bool item_keyword_at(std::uint32_t offset) const;
  [[noreturn]] void refuse_nesting(Span opening);

  void descend(Span opening) {
    if (++depth_ > limits::nesting) refuse_nesting(opening);
  }

  void skip_blanks() {
    const std::uint32_t from = std::exchange(position_, scanner_.after_blanks(position_));
    if (scanner_.has_unusual_spaces()) report_unusual_spaces(from);
  }

  void skip_blanks_and_comments() {
    skip_blanks();
    if (scanner_.starts_comment(position_)) skip_comments();
  }

  // The word at this offset. Inside brackets, `end]` is the keyword and then the bracket.
  [[nodiscard]] Token token_at(std::uint32_t offset) const {
    const Span span{offset, brackets_ == 0 ? scanner_.after_word(offset) : after_token_in_brackets(offset)};
    return {span, keyword_of(text(span))};
  }

  Token next_token() {
    skip_blanks_and_comments();
    return token_at(position_);
  }

  [[nodiscard]] std::uint32_t after_word(std::uint32_t offset, Site site) const {
    if (site < Site::element) return scanner_.after_word(offset);
    while (!ends_word(scanner_.at(offset), site)) ++offset;
    return offset;
  }

  static bool ends_word(char c, Site site) {
    if (byte_of(c) <= ' ') return is_blank(c) || c == '\0';
    return site >= Site::element && (c == ',' || c == ']' || c == '}' || (c == ':' && site == Site::key));
  }

  [[nodiscard]] std::string_view text(Span span) const { return {text_.data() + span.begin, span.end - span.begin}; }

  Symbol intern(Span word) {
    const Symbol symbol = is_ascii_ ? list_.symbols.intern(text(word)) : builder_.intern_copy(text(word));
    if (symbol >= shapes_.size()) add_shapes();
    return symbol;
  }

  [[nodiscard]] std::uint32_t after_token_in_brackets(std::uint32_t offset) const;
  void add_shapes();
  void skip_comments();
  void report_unusual_spaces(std::uint32_t from);
  [[nodiscard]] std::uint32_t after_stray_quotes(std::uint32_t offset, Site site) const;
  void warn_of_odd_quotes(Span word, Site site);
  void quoted_string(Escapes escapes, Site site, Role role = Role::string);
  void raw_string(Site site);
  std::optional<Span> quoted_content(Site site, bool may_continue);
  std::optional<std::string> decoded(Span content, Escapes escapes);
  Name name(Token token, Role role, NameShape widest, std::string_view what);
  Name quoted_name(Site site, bool may_continue);

  Fault& error(Code code, Span span, std::string message);
  void expect_repair() const;
  void notice_layout(Span token);
  [[nodiscard]] bool starts_next_statement(Token token) const;
  [[nodiscard]] bool belongs_to_parent(const OpenObject& open, Token token) const;
  bool lacks_name(Token token, std::string_view message, Span keyword);
  bool lacks_value(Token word, Site site);
  void report_missing_end(const OpenObject& open);
  void report_bad_name(Span word, std::string_view what);
  Keyword miscased_keyword(Token token);
  Keyword unexpected_statement(Token token);
  [[nodiscard]] bool is_misspelt_end(Token token) const;
  bool misspelt_nested_object(OpenObject& open, Token token);
  void unexpected_item(OpenObject& open, Token token);
  void explain_unexpected(Fault& fault, Span word, bool follows_construct = false) const;
  void skip_token(Token token);
  [[nodiscard]] bool opens_nested_value(Token token) const;
  void skip_to_item(OpenObject& open);

  CommandList& list_;
  Builder builder_;
  Scanner scanner_;
  std::string_view text_;
  bool is_ascii_;
  Recorder* recorder_;  // null in a load
  bool allows_shortcuts_;
  std::vector<NameShape> shapes_;  // by symbol
  WordCache words_;
  Report faults_;  // of the statement under way

  std::uint32_t position_ = 0;
  std::uint32_t depth_ = 0;
  std::uint32_t brackets_ = 0;
  std::uint32_t open_calls_ = 0;
  Span last_word_;  // the latest bare value
  Keyword last_skipped_ = Keyword::none;

  bool repairing_ = false;
  // After one repair, a statement is taken not to close as soon as the next one seems to start. Reading each to the
  // end of the file would take quadratic time.
  bool watching_layout_ = false;
  bool lost_rest_of_line_ = false;
  // Words were skipped in the latest statement, and with them perhaps a `configure` whose `end` then closed it early.
  bool may_have_lost_opening_ = false;
  std::uint32_t statement_indentation_ = 0;
  std::uint32_t line_indentation_ = 0;
  std::uint32_t parent_indentation_ = 0;
};

}  // namespace bootstrap::detail::boot
