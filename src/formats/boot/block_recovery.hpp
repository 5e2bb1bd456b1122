#pragma once

#include "formats/boot/recovery.hpp"

namespace bootstrap::detail::boot {

// The slips around a block, most of which are habits from other languages. Each is one error with its fix.
class BlockRecovery {
 public:
  BlockRecovery(Cursor& cursor, const Recovery& recovery) : cursor_(cursor), recovery_(recovery) {}

  // For `define Pool(size)` and `define Pool:`, reports the punctuation and gives the name before it.
  Span name_before_punctuation(OpenBlock& open, Word name);
  bool lacks_header_value(OpenBlock& open, Word value, Span keyword);
  // Whether the line has a fault, from more words on it or since there were `errors`. Its rest is then skipped.
  bool junk_follows(std::size_t errors, std::string_view advice, bool is_header = false);
  void end_header(OpenBlock& open, std::size_t errors, std::string_view advice);

  // Whether the block's `end` is missing before this token.
  bool ends_early(const OpenBlock& open, Word token);
  // The branch that starts here, if any. `keyword` comes as the token, and may grow.
  Statement branch_at(OpenBlock& open, Span& keyword);
  // Takes the token if it is, or stands for, the block's `end`.
  bool closes(const OpenBlock& open, Word token);

 private:
  void skip_line();
  [[nodiscard]] bool is_foreign_end(Word token) const;
  [[nodiscard]] Statement branch_of(Word token) const;

  Cursor& cursor_;
  const Recovery& recovery_;
};

}  // namespace bootstrap::detail::boot
