#pragma once

#include "formats/boot/grammar.hpp"
#include "formats/boot/lexer.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail::boot {

// Thrown where a statement turns out not to close.
struct Unbalanced {};

// Reports what the grammar does not expect, and finds the way on.
//
// A missing `end` or `]` shows only much later. The statement is then parsed again in repair mode, where layout and
// keywords say what was probably meant. Layout never affects a valid file.
class Recovery {
 public:
  Recovery(Cursor& cursor, Lexer& lexer, Builder& builder, CommandList& list, Grammar& grammar)
      : cursor_(cursor), lexer_(lexer), builder_(builder), list_(list), grammar_(grammar) {}

  // For the next statement, which is the one that was Unbalanced.
  void repair();
  void end_repair() { repairing_ = false; }

  [[nodiscard]] bool is_repairing() const { return repairing_; }
  [[nodiscard]] bool watches_layout() const { return watching_layout_; }
  // Throws Unbalanced, unless the statement is being repaired.
  void expect_repair() const;

  // The one that is or was probably meant. None if it has been skipped.
  Statement begin_statement(const Word& token);
  void begin_block(OpenBlock& open);
  void end_block(const OpenBlock& open);

  void descend(Span opening) {
    if (++cursor_.depth > limits::nesting) refuse_nesting(opening);
  }

  void begin_object(OpenObject& open) {
    descend(open.opening);
    if (watching_layout_) {
      notice_layout(open.opening);
      open.indentation = line_indentation_;
      open.is_indented = (open.object.is_nested || cursor_.blocks > 0) && line_indentation_ > parent_indentation_;
    }
    open.outer_indentation = std::exchange(parent_indentation_, open.indentation);
  }

  void end_object(const OpenObject& open) {
    parent_indentation_ = open.outer_indentation;
    --cursor_.depth;
  }

  // Gives the token the item keyword that was meant, or skips to the next item. False if the object ends here.
  bool mend_item(OpenObject& open, Word& token);
  void skip_to_item(OpenObject& open);

  [[nodiscard]] bool starts_next_statement(Word token) const;
  [[nodiscard]] bool cuts_arguments_short(Word token) const;
  // These report what they find.
  bool cuts_collection_short(Word token, Span opening);
  bool lacks_name(Word token, std::string_view message, Span keyword);
  bool lacks_value(Word word, Site site);
  void lacks_colon(Span key);

 private:
  [[noreturn]] void refuse_nesting(Span opening);
  void notice_layout(Span token);
  [[nodiscard]] bool belongs_to_parent(const OpenObject& open, Word token) const;
  void report_missing_end(const OpenObject& open);
  Keyword miscased_keyword(Word token);
  Statement unexpected_statement(Word token);
  void misplaced_word(Word token);
  void skip_to_statement(Word token);
  bool meets_statement(const OpenObject& open, Word token) const;
  bool block_in_object(OpenObject& open, Word token);
  bool brace(OpenObject& open, Word token);
  [[nodiscard]] bool is_misspelt_end(Word token) const;
  bool misspelt_nested_object(OpenObject& open, Word token);
  void unexpected_item(OpenObject& open, Word token);
  void explain_unexpected(Fault& fault, Span word, bool follows_construct = false) const;
  void skip_token(Word token);
  [[nodiscard]] bool opens_nested_value(Word token) const;

  Cursor& cursor_;
  Lexer& lexer_;
  Builder& builder_;
  CommandList& list_;
  Grammar& grammar_;

  Keyword last_skipped_ = Keyword::none;
  bool repairing_ = false;
  // After one repair, a statement is taken not to close as soon as the next one seems to start. Reading each to the
  // end of the file would take quadratic time.
  bool watching_layout_ = false;
  // Words were skipped in the latest statement, and with them perhaps a `configure` whose `end` then closed it early.
  bool may_have_lost_opening_ = false;
  std::uint32_t lost_blocks_ = 0;  // whose opening has been reported, and whose `end` is yet to come
  std::uint32_t block_indentation_ = 0;
  std::uint32_t statement_indentation_ = 0;
  std::uint32_t line_indentation_ = 0;
  std::uint32_t parent_indentation_ = 0;
};

}  // namespace bootstrap::detail::boot
