// What a word of a .boot file can be: a keyword, or a name of some shape.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace bootstrap::detail::boot {

// Where a value stands, which decides what ends it.
enum class Site : std::uint8_t { item, statement, element, key };

// The order matters: is_item_keyword and is_statement_keyword test ranges.
enum class Keyword : std::uint8_t {
  with,
  construct,
  call,
  end,
  finally,
  configure,
  let,
  import,
  reference,
  env,
  escaped,
  text,
  eval,
  none,
};

constexpr bool is_item_keyword(Keyword keyword) { return keyword <= Keyword::finally; }
// These four can never name an object.
constexpr bool is_reserved(Keyword keyword) { return keyword <= Keyword::end; }
constexpr bool is_statement_keyword(Keyword keyword) {
  return keyword >= Keyword::configure && keyword <= Keyword::import;
}

// For a word of the same size.
constexpr Keyword if_it_is(std::string_view word, std::string_view spelling, Keyword keyword) {
  return std::char_traits<char>::compare(word.data(), spelling.data(), spelling.size()) == 0 ? keyword : Keyword::none;
}

constexpr Keyword keyword_of(std::string_view word) {
  switch (word.size()) {
    case 3:
      if (word[0] == 'l') return if_it_is(word, "let", Keyword::let);
      return word[2] == 'd' ? if_it_is(word, "end", Keyword::end) : if_it_is(word, "env", Keyword::env);
    case 4:
      if (word[0] == 't') return if_it_is(word, "text", Keyword::text);
      if (word[0] == 'e') return if_it_is(word, "eval", Keyword::eval);
      return word[0] == 'w' ? if_it_is(word, "with", Keyword::with) : if_it_is(word, "call", Keyword::call);
    case 6:
      return if_it_is(word, "import", Keyword::import);
    case 7:
      return word[0] == 'f' ? if_it_is(word, "finally", Keyword::finally) : if_it_is(word, "escaped", Keyword::escaped);
    case 9:
      if (word[0] == 'r') return if_it_is(word, "reference", Keyword::reference);
      return word[3] == 'f' ? if_it_is(word, "configure", Keyword::configure)
                            : if_it_is(word, "construct", Keyword::construct);
    default:
      return Keyword::none;
  }
}

// The words that start a statement or go on with a block. Most are keywords only there, and names anywhere else.
enum class Statement : std::uint8_t {
  configure,
  let,
  import,
  define,
  loop,
  branch,
  extend,
  autowire,
  barrier,
  takes,
  next_branch,
  last_branch,
  none,
};

inline constexpr std::array<std::string_view, 12> statement_words{
    "configure", "let", "import", "define", "for", "if", "extend", "autowire", "barrier", "takes", "elif", "else"};

Statement statement_of(std::string_view word);
constexpr bool stands_by_itself(Statement statement) { return statement <= Statement::barrier; }

// The keyword that `With` or `END` would be in lower case.
Keyword keyword_ignoring_case(std::string_view word);

enum class NameShape : std::uint8_t {
  identifier,
  dashed,  // an identifier but for `-`, as property and method names may be
  other,
};

NameShape shape_of(std::string_view word);

// Whether the bracket that opens the word closes at its last character.
bool is_balanced(std::string_view word);

}  // namespace bootstrap::detail::boot
