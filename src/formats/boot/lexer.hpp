#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/boot/cursor.hpp"
#include "program/builder.hpp"
#include "support/strings.hpp"

namespace bootstrap::detail::boot {

// Reads the string or the name at the cursor. A string is pushed as a value.
class Lexer {
 public:
  Lexer(Cursor& cursor, Builder& builder, CommandList& list, bool is_ascii)
      : cursor_(cursor), builder_(builder), list_(list), is_ascii_(is_ascii) {}

  Symbol intern(Span word) {
    const Symbol symbol =
        is_ascii_ ? list_.symbols.intern(cursor_.text(word)) : builder_.intern_copy(cursor_.text(word));
    if (symbol >= shapes_.size()) add_shapes();
    return symbol;
  }

  // For a word whose shape is known.
  Symbol intern_identifier(Span word) {
    if (!is_ascii_ || shapes_.size() != list_.symbols.size()) return intern(word);
    const Symbol symbol = list_.symbols.intern(cursor_.text(word));
    if (symbol == shapes_.size()) shapes_.push_back(NameShape::identifier);
    return symbol;
  }

  [[gnu::always_inline]] void prefetch(Span word) const { list_.symbols.prefetch(cursor_.text(word)); }

  [[nodiscard]] NameShape shape_of_symbol(Symbol symbol) const { return shapes_[symbol]; }

  void quoted_string(Escapes escapes, Site site, Role role = Role::string);
  void raw_string(Site site);
  // For a computed name, which members may follow.
  void allow_dot_after_string(bool is_allowed) { may_have_dot_ = is_allowed; }
  Name name(Word token, Role role, NameShape widest, std::string_view what);
  Name quoted_name(Site site, bool may_continue);
  void warn_of_odd_quotes(Span word, Site site);
  void report_bad_name(Span word, std::string_view what);

 private:
  void add_shapes();
  [[nodiscard]] std::uint32_t after_stray_quotes(std::uint32_t offset, Site site) const;
  std::optional<Span> quoted_content(Site site, bool may_continue);
  std::optional<std::string> decoded(Span content, Escapes escapes);

  Cursor& cursor_;
  Builder& builder_;
  CommandList& list_;
  bool is_ascii_;
  bool may_have_dot_ = false;
  std::vector<NameShape> shapes_;  // by symbol
};

bool starts_with_curly_quote(std::string_view word);

}  // namespace bootstrap::detail::boot
