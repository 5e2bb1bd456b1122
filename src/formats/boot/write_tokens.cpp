#include "formats/boot/write_tokens.hpp"

#include <algorithm>

#include "formats/boot/words.hpp"
#include "formats/escape.hpp"
#include "support/characters.hpp"
#include "support/strings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::boot {
namespace {

using Lead = Spot::Lead;
using Next = Spot::Next;

constexpr std::string_view blanks = " \t\n\v\f\r";
constexpr std::string_view ends_of_element = " \t\n\v\f\r,]}";

bool has_blank(std::string_view text) { return std::any_of(text.begin(), text.end(), is_blank); }

bool starts_comment(std::string_view text) {
  return text.starts_with('#') || text.starts_with("//") || text.starts_with("/*");
}

Keyword leading_keyword(std::string_view text, bool is_in_brackets) {
  return keyword_of(text.substr(0, text.find_first_of(is_in_brackets ? ends_of_element : blanks)));
}

// Whether ValueParser::spaced_bytes gives this very text.
bool is_byte_string(std::string_view word) {
  if (word.find_first_of("]#\t\n\v\f\r") != word.size() - 1 || !word.ends_with(']') || contains(word, "  ")) {
    return false;
  }
  const std::vector<std::string_view> parts = split(word.substr(0, word.size() - 1), ' ');
  return std::none_of(parts.begin(), parts.end(),
                      [](std::string_view part) { return starts_comment(part) || keyword_of(part) != Keyword::none; });
}

bool can_write_bytes(std::string_view word, const Spot& spot) {
  if (spot.site >= Site::element) return is_byte_string(word);
  const std::size_t blank = word.find_first_of(blanks);
  if (blank == std::string_view::npos) {
    return is_balanced(word) || (spot.site == Site::item && spot.next == Next::end) || is_byte_string(word);
  }
  return is_byte_string(word) && !is_balanced(word.substr(0, blank)) &&
         (spot.site != Site::item || !is_item_keyword(leading_keyword(word.substr(blank + 1), spot.is_in_brackets)));
}

bool reads_as_keyword(std::string_view word, const Spot& spot) {
  const Keyword keyword = keyword_of(word);
  if (spot.lead == Lead::argument || spot.lead == Lead::label) {
    const bool is_last_finally = spot.lead == Lead::label && keyword == Keyword::finally && spot.next == Next::end;
    if (is_item_keyword(leading_keyword(word, spot.is_in_brackets)) && !is_last_finally) return true;
  }
  if (spot.next == Next::end) return false;
  if (spot.next == Next::statement_word)
    return is_statement_keyword(keyword) || keyword == Keyword::reference || keyword == Keyword::env;
  if (keyword == Keyword::text || keyword == Keyword::eval) {
    return spot.next == Next::string || spot.next == Next::quoted_label;
  }
  if (keyword == Keyword::escaped) return spot.next == Next::quoted_label;
  return is_reserved(keyword) || keyword == Keyword::reference || keyword == Keyword::configure ||
         keyword == Keyword::env;
}

std::string_view obstacle_outside_brackets(std::string_view word, const Spot& spot) {
  const bool stands_alone = spot.site == Site::item && spot.next == Next::end;
  if ((word[0] == '[' || word[0] == '{') && !stands_alone && !is_balanced(word)) return "it would open a list or map";
  if (spot.lead == Lead::let && word == "=") return "a let has no '='";
  const bool starts_header = spot.is_in_header && spot.lead != Lead::name;  // as the default of an `env` does not
  if ((starts_header && word.starts_with('(')) || (spot.is_in_header && word.ends_with(':')))
    return "a block has no such punctuation";
  if ((starts_header && (word == "end" || statement_of(word) != Statement::none)) || reads_as_keyword(word, spot))
    return "it would be a keyword";
  const bool is_label = word.ends_with(':') && shape_of(word.substr(0, word.size() - 1)) != NameShape::other;
  return is_label && spot.lead == Lead::argument && !stands_alone ? "it would name a parameter" : "";
}

// Those that a reader could not see, or that a file cannot hold.
bool needs_escape(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || is_noncharacter(code) || is_direction_mark(code);
}

bool needs_escape_in_code(char32_t code) { return code != '\n' && code != '\t' && needs_escape(code); }

}  // namespace

bool ends_on_its_line(std::string_view text, std::size_t start) {
  const std::string_view tail = text.substr(text.size() - std::min(text.size(), most_bytes_in_line + 1));
  const std::string_view line = tail.substr(tail.rfind('\n') + 1);
  return line.size() >= text.size() - start && count_characters(line) <= line_width;
}

std::string_view obstacle_to_word(std::string_view word, const Spot& spot) {
  if (word.empty()) return "it is empty";
  if (!is_quotable(word)) return "it holds a control character";
  if (any_character(word, is_unusual_space)) return "it holds a blank";
  if (opens_byte_string(word)) return can_write_bytes(word, spot) ? "" : "it would be read as other bytes";
  if (has_blank(word)) return "it holds a blank";
  if (word[0] == '"' || raw_string_guards(word) > 0) return "it would open a string";
  if (starts_comment(word) && spot.lead > Lead::construct) return "it would start a comment";
  if (spot.site < Site::element) return obstacle_outside_brackets(word, spot);
  if (word[0] == '[' || word[0] == '{') return "it would open a list or map";
  if (word.find_first_of(",]}") != std::string_view::npos) return "a word in a list or map ends at ',', ']' or '}'";
  return spot.site == Site::key && contains(word, ":") ? "a key ends at ':'" : "";
}

bool reads_as_word(std::string_view list) {
  const std::size_t blank = list.find_first_of(blanks);
  if (blank == std::string_view::npos || any_character(list, is_unusual_space)) return true;
  const std::string_view rest = trim(list.substr(blank));
  return is_balanced(list.substr(0, blank)) || starts_comment(rest) || is_item_keyword(leading_keyword(rest, true));
}

bool is_bare_object_name(std::string_view name) {
  const Keyword keyword = keyword_ignoring_case(name);
  return shape_of(name) == NameShape::identifier && !is_item_keyword(keyword) && !is_statement_keyword(keyword);
}

bool is_bare_member_name(std::string_view name) {
  return shape_of(name) != NameShape::other && !is_item_keyword(keyword_of(name));
}

bool is_bare_class_name(std::string_view name) {
  const Keyword keyword = keyword_of(name);
  return !is_item_keyword(keyword) && !is_statement_keyword(keyword) &&
         shape_of(replace_all(replace_all(name, ".", "-"), "::", "-")) != NameShape::other;
}

bool is_quotable(std::string_view name) { return name.find_first_of(std::string_view("\r\0", 2)) == name.npos; }

std::string quoted(std::string_view text) {
  return '"' + replace_all(replace_all(text, "\\", "\\\\"), "\"", "\\\"") + '"';
}

std::string string_literal(std::string_view text, StringStyle style) {
  if (style == StringStyle::escaped ||
      any_character(text, style == StringStyle::code ? needs_escape_in_code : needs_escape)) {
    return "escaped \"" + replace_all(escape(text, needs_escape), "\"", "\\\"") + '"';
  }
  const bool is_clearer_raw = contains(text, "\\") || (style == StringStyle::code && contains(text, "\""));
  return is_clearer_raw && !contains(text, "\"@") ? "@\"" + std::string(text) + "\"@" : quoted(text);
}

}  // namespace bootstrap::detail::boot
