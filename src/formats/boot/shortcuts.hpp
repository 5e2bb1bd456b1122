#pragma once

#include "formats/boot/grammar.hpp"
#include "formats/boot/lexer.hpp"
#include "formats/boot/word_cache.hpp"

namespace bootstrap::detail::boot {

// The forms that make up nearly all of a large file, read with few steps. Each function either does just what the
// general code would do, or reads nothing and leaves the text to that code, which also reports every fault.
class Shortcuts {
 public:
  Shortcuts(Cursor& cursor, Lexer& lexer, Builder& builder, Grammar& grammar, bool is_allowed)
      : cursor_(cursor), lexer_(lexer), builder_(builder), grammar_(grammar), is_allowed_(is_allowed) {}

  [[nodiscard]] bool is_allowed() const { return is_allowed_; }
  void forbid() { is_allowed_ = false; }

  bool plain_header(OpenObject& open);
  // Interns the name that `plain_header` has read. Its place in a large table has reached the cache by then.
  void finish_header(OpenObject& open);
  bool plain_items(OpenObject& open);
  bool plain_element();

 private:
  bool plain_value(std::uint32_t begin, Site site);
  Name plain_name(std::uint32_t begin);
  Name plain_object_name(Span word);

  [[nodiscard]] bool plain_keyword_at(std::uint32_t offset) const {
    return cursor_.scanner.has_word(offset, "end") || cursor_.scanner.has_word(offset, "with") ||
           cursor_.scanner.has_word(offset, "construct") || cursor_.scanner.has_word(offset, "call");
  }

  Cursor& cursor_;
  Lexer& lexer_;
  Builder& builder_;
  Grammar& grammar_;
  WordCache words_;
  bool is_allowed_;
};

}  // namespace bootstrap::detail::boot
