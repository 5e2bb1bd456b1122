// A .boot file as it is written: every token and comment, and how they nest. The parser records it for the tools.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "source/source.hpp"

namespace bootstrap::detail {
struct CommandList;
}

namespace bootstrap::detail::boot {

// What the parser took a token for. A misspelt keyword has the role of the one that was meant. A quoted name has the
// role of the name, and its span includes the quotes.
enum class Role : std::uint8_t {
  statement_keyword,  // one of `statement_words`, and `configure` also where it is nested
  item_keyword,       // `with`, `construct`, `call`, `finally`
  end,
  value_keyword,  // `reference`, `env`, `or`, `text`, `eval`, `escaped`, `in`
  class_name,
  define_name,  // where it is defined
  object_name,  // likewise
  let_name,     // likewise, and of a parameter or a loop
  property,     // each part of a path
  method,
  label,      // a parameter's name, without its colon
  reference,  // the first name after `reference`
  member,     // each further one
  all,        // `all<Class>`
  variable,   // the name after `env`
  key,        // a word or string that is a map's key
  word,
  string,  // quoted or raw; one without a closing quote too
  bytes,   // one blank-free piece of a byte string
  opening_bracket,
  closing_bracket,
  comma,
  colon,
  dot,
  comment,  // without its line end
  skipped,  // passed over after a fault
};

// Everything in the text but blanks is in exactly one token, even in a faulty file. No token is empty.
struct SyntaxToken {
  Span span;
  Role role = Role::skipped;
  std::uint32_t node = 0;  // the innermost that holds it
};

struct SyntaxNode {
  enum class Kind : std::uint8_t {
    file,  // always node 0
    let,
    import,
    one_word,  // `autowire` or `barrier`
    takes,
    block,   // a header, statements, perhaps more of both, and `end`
    header,  // from `define`, `for`, `if`, `elif` or `else` up to the statements
    extend,
    object,
    with,
    construct,
    call,
    finally,
    named,  // `LABEL: VALUE`
    entry,  // `KEY: VALUE`
    list,
    map,
    reference,
    env,
    computed,  // `text` or `eval`, and a literal
    literal,   // a word, bytes, or a string with its `escaped`
  };

  Kind kind = Kind::file;
  std::uint32_t parent = 0;
  // Its tokens, with those of the nodes in it. But for the file, there is at least one and the last is no comment.
  std::uint32_t first_token = 0;
  std::uint32_t end_token = 0;  // one past the last
};

struct Syntax {
  std::vector<SyntaxToken> tokens;  // in source order
  std::vector<SyntaxNode> nodes;    // in the order in which they start, so each comes before those in it

  [[nodiscard]] Span span_of(const SyntaxNode& node) const;
  // The last token that starts before the offset: the one that a cursor there is in, at the end of, or after.
  [[nodiscard]] std::optional<std::uint32_t> token_before(std::uint32_t offset) const;
};

// Fills the list from its source, just as a load does, and records the syntax. The source must be one that `decode`
// has accepted as text.
Syntax parse_with_syntax(CommandList& list);

// The syntax alone, of any source. One that is not text has no tokens.
Syntax syntax_of(const Source& source);

}  // namespace bootstrap::detail::boot
