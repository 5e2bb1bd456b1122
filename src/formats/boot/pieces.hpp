// A valid file as the formatter sees it: what it must copy, and all that it heeds of the blanks in between.
#pragma once

#include <string_view>
#include <vector>

#include "formats/boot/syntax.hpp"

namespace bootstrap::detail::boot {

// A token or a comment. A byte string is one piece with all that is in it, and a comma is none.
struct Piece {
  // What is between it and the piece before.
  enum class Break : std::uint8_t { none, line, blank_line };

  std::string_view text;
  std::uint32_t token = 0;  // the first
  std::uint32_t node = 0;
  Role role = Role::skipped;
  Break before = Break::none;
  bool follows_comma = false;

  [[nodiscard]] bool is_comment() const { return role == Role::comment; }
  [[nodiscard]] bool is_configure() const { return role == Role::statement_keyword && text == "configure"; }
  [[nodiscard]] bool starts_line() const { return before != Break::none; }
};

// The last is an empty one on a line of its own, for the end of the file.
std::vector<Piece> pieces_of(const Source& source, const Syntax& syntax);

}  // namespace bootstrap::detail::boot
