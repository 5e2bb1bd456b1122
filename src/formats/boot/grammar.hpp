// What the parts of the parser share.
#pragma once

#include <optional>

#include "formats/boot/cursor.hpp"
#include "formats/boot/words.hpp"
#include "program/builder.hpp"

namespace bootstrap::detail::boot {

// An object whose `end` has not been read.
struct OpenObject {
  Builder::Object object;
  Span opening;
  std::uint32_t indentation = 0;
  std::uint32_t outer_indentation = 0;
  bool is_indented = false;  // further than the object that it is nested in
  bool has_call = false;
  bool has_brace = false;  // which has been reported
  std::optional<Builder::Mark> last_item;
  bool may_have_lost_end = false;  // to a fault that has been reported
};

// A `define`, `for` or `if` whose `end` has not been read.
struct OpenBlock {
  Statement kind;
  Span opening;
  std::uint32_t indentation = 0;
  std::uint32_t outer_indentation = 0;
  std::uint32_t outer_block_indentation = 0;
  bool is_indented = false;  // its first statement is
  bool is_damaged = false;   // its header has been reported, and it may well end as in another language
};

// The rules that nest, for the parts that the rest of the grammar is built on.
class Grammar {
 public:
  // The cursor is past its `configure`.
  virtual void nested_object(Span keyword) = 0;
  virtual void item_value() = 0;
  virtual void statement() = 0;

 protected:
  ~Grammar() = default;
};

}  // namespace bootstrap::detail::boot
