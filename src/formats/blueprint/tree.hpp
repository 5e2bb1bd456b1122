// A Blueprint file as it is written. An id may be used before it is defined, so commands have to wait for all of it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "program/builder.hpp"

namespace bootstrap::detail::blueprint {

inline constexpr std::uint32_t no_index = UINT32_MAX;

// When an item runs: as its object is built, or in one of the two `extend`s that an object in a ring may get.
enum class Stage : std::uint8_t { built, linked, started };

// Where an object's commands go, in a file with a template.
enum class Section : std::uint8_t { before_template, in_template, after_template };

// Nodes lie in file order, each followed by its parts.
struct Node {
  enum class Kind : std::uint8_t {
    // `index` is in Tree::decoded, or no_index if the text is as written.
    word,
    quoted,
    // `index` is a symbol. The first five are resolved to one of the other two, a word or an invalid value.
    identifier,
    call_identifier,  // one that is an argument of `call` or `finally`
    owner,            // `db` in `db.port`, which must be an id
    outside,          // `$name`
    handler,          // `$name()`
    reference,
    template_method,
    // Values with parts.
    list,
    labelled_list,  // of pairs; an element that is no list has an empty label
    map,
    member,
    named,
    object,  // `index` is in Tree::objects
    // Items, whose `index` is the symbol of the property or method.
    construct,
    with,
    call,
    finally,
    internal_child,
    dropped,  // an item whose fault has been reported; the objects in it are still checked
    invalid,
  };

  [[nodiscard]] bool is_item() const { return kind >= Kind::construct && kind <= Kind::dropped; }
  [[nodiscard]] bool is_call() const { return kind == Kind::call || kind == Kind::finally; }

  Kind kind = Kind::invalid;
  Span span;
  std::uint32_t index = no_index;
  std::uint32_t end = 0;  // the node after its last part
  Stage stage = Stage::built;
  bool is_last = false;  // an item that runs after the others of its object
};

struct Object {
  enum class Role : std::uint8_t {
    plain,
    result,          // of a template
    internal_child,  // a member of its parent, which is not built
    extension,       // the items of `parent` in one later stage; it shares that object's node
  };

  Name type{};
  Name id{};
  Role role = Role::plain;
  Name label{};  // the define of a result, or the member that is an internal child
  std::uint32_t node = 0;
  std::uint32_t parent = no_index;
  std::uint32_t item = no_index;  // the node that holds it
  std::uint32_t top = 0;          // the top-level object that it is written in
  std::uint32_t scope = 0;        // of ids; each template inside an object has its own
  Stage stage = Stage::built;
  Section section = Section::after_template;
  bool has_invented_id = false;
  bool is_damaged = false;
  bool is_nested = false;  // it is built in its place, and not as a definition of its own
};

struct Tree {
  [[nodiscard]] std::uint32_t end_of(std::uint32_t object) const { return nodes[objects[object].node].end; }
  // For objects that are written in the file.
  [[nodiscard]] bool closes_before(std::uint32_t left, std::uint32_t right) const {
    return end_of(left) != end_of(right) ? end_of(left) < end_of(right) : left > right;
  }

  // Visits the node of each item, in the order in which they are to run.
  template <class Visit>
  void for_each_item(const Object& object, Visit visit) const {
    for (const bool is_last : {false, true}) {
      for (std::uint32_t at = object.node + 1; at < nodes[object.node].end; at = nodes[at].end) {
        if (nodes[at].is_last == is_last) visit(at);
      }
    }
  }

  // A name for what has none in the file. It has a blank, so no id is like it.
  Name invent_name(const Object& object, CommandList& list);

  std::vector<Node> nodes;
  std::vector<Object> objects;  // in the order in which they open; extensions come last
  std::vector<std::string> decoded;
  std::vector<Symbol> skipped_words;
  Report report;
  std::uint32_t file_template = no_index;  // its result
  std::uint32_t invented_names = 0;
  std::size_t open_at_end = 0;  // braces that the file does not close
  bool is_partial = false;
};

}  // namespace bootstrap::detail::blueprint
