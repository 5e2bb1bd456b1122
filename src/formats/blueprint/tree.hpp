// A Blueprint file as it is written. An id may be used before it is defined, so commands have to wait for all of it.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "program/builder.hpp"

namespace bootstrap::detail::blueprint {

inline constexpr std::uint32_t no_index = UINT32_MAX;

// Nodes lie in file order, each followed by its parts.
struct Node {
  enum class Kind : std::uint8_t {
    // `index` is in Tree::decoded, or no_index if the text is as written.
    word,
    quoted,
    // `index` is a symbol. Linking turns the first five into a reference, a word or an invalid value.
    identifier,
    call_identifier,  // one that is an argument of `call` or `finally`
    member_owner,     // `db` in `db.port`
    outside,          // `$name`
    handler,          // `$name()`
    reference,
    // Values with parts.
    list,
    member,
    named,
    object,  // `index` is in Tree::objects
    // Items, whose `index` is the symbol of the property or method.
    construct,
    with,
    call,
    finally,
    dropped,  // an item whose fault has been reported; the objects in it are still checked
    invalid,
  };

  Kind kind = Kind::invalid;
  Span span;
  std::uint32_t index = no_index;
  std::uint32_t end = 0;  // the node after its last part
};

struct Object {
  Name type;  // a template has no symbol here
  Name id;
  std::uint32_t node = 0;
  std::uint32_t parent = no_index;
  bool is_damaged = false;
  bool is_nested = false;  // it is built in its place, and not as a definition of its own
};

struct Id {
  Name name;
  std::uint32_t scope = 0;          // each template inside an object has its own
  std::uint32_t object = no_index;  // none for a menu, a template or what is in such a scope
};

struct Tree {
  std::vector<Node> nodes;
  std::vector<Object> objects;  // in the order in which they open
  std::vector<Id> ids;
  std::vector<std::string> decoded;
  std::vector<Symbol> skipped_words;
  Report report;
  std::size_t open_at_end = 0;  // braces that the file does not close
  bool is_partial = false;
};

// Gives each identifier its meaning. Returns the objects that are not nested, each after those that it needs.
std::vector<std::uint32_t> link(Tree& tree, CommandList& list);

void emit(const Tree& tree, std::span<const std::uint32_t> order, CommandList& list);

}  // namespace bootstrap::detail::blueprint
