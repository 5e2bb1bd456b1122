// How names, strings and bare words are spelled so that the parser reads them back. The rules here mirror its own.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "formats/boot/words.hpp"

namespace bootstrap::detail::boot {

inline constexpr std::size_t indentation_width = 2;
inline constexpr std::size_t line_width = 100;
inline constexpr std::size_t most_bytes_in_line = 4 * line_width;

// Whether the text has no line break from `start` on, and ends within the width of a line.
bool ends_on_its_line(std::string_view text, std::size_t start);

// Where a value is written. What a word means depends on what is around it.
struct Spot {
  // What comes just before it.
  enum class Lead : std::uint8_t {
    name,       // `with NAME`, `or` or a key's colon, after which no comment starts
    let,        // `let NAME`, likewise
    construct,  // likewise
    label,      // `NAME:` in an argument
    argument,   // a method's name or another argument
    other,
  };
  // What comes just after it.
  enum class Next : std::uint8_t {
    end,  // a keyword, comma, colon or bracket that ends it
    string,
    quoted_label,
    word_or,
    statement_word,  // one that is no keyword elsewhere, such as `for`
    other,
  };

  Site site = Site::item;
  Lead lead = Lead::other;
  Next next = Next::end;
  bool is_in_brackets = false;
  bool is_in_header = false;  // of a block
};

// Why this bare word would be read as something else here, to follow "as"; empty if it would not.
std::string_view obstacle_to_word(std::string_view word, const Spot& spot);

// Whether this text of a list on one line, outside brackets, would be taken for a bare word.
bool reads_as_word(std::string_view list);

bool is_bare_object_name(std::string_view name);
bool is_bare_member_name(std::string_view name);
bool is_bare_class_name(std::string_view name);

// Whether it fits between quotes without `escaped`, which a name cannot have.
bool is_quotable(std::string_view name);
std::string quoted(std::string_view text);

enum class StringStyle : std::uint8_t {
  one_line,
  code,     // line breaks and tabs stay as they are
  escaped,  // after the bare word `escaped`, which would else take the string
};

std::string string_literal(std::string_view text, StringStyle style);

}  // namespace bootstrap::detail::boot
