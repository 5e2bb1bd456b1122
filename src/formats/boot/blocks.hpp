#pragma once

#include "formats/boot/block_recovery.hpp"
#include "formats/boot/values.hpp"

namespace bootstrap::detail::boot {

// The grammar of `define`, `for` and `if`.
class BlockParser {
 public:
  BlockParser(Cursor& cursor, Lexer& lexer, Builder& builder, const CommandList& list, Recovery& recovery,
              ValueParser& values, Grammar& grammar)
      : cursor_(cursor),
        lexer_(lexer),
        builder_(builder),
        list_(list),
        layout_(recovery),
        recovery_(cursor, recovery),
        values_(values),
        grammar_(grammar) {}

  // The cursor is at its keyword.
  void block(Statement kind, Span keyword);

 private:
  void define_header(OpenBlock& open);
  void parameters(OpenBlock& open);
  void parameter(Span keyword, std::vector<Symbol>& earlier);
  void loop_header(OpenBlock& open);
  void branch_header(OpenBlock& open, Command::Op op, Span keyword);
  void header_value(OpenBlock& open, Span keyword);
  Statement body(OpenBlock& open, Span& closer);
  Name name(Role role, std::string_view what, Span keyword);

  Cursor& cursor_;
  Lexer& lexer_;
  Builder& builder_;
  const CommandList& list_;
  Recovery& layout_;
  BlockRecovery recovery_;
  ValueParser& values_;
  Grammar& grammar_;
};

}  // namespace bootstrap::detail::boot
