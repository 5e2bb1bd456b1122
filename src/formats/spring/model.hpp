// What a Spring file and the Spring files that it imports define. Spans count in the first file's Source, which annexes
// the others.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/spring/dialect.hpp"
#include "program/builder.hpp"
#include "program/parse_context.hpp"

namespace bootstrap::detail::spring {

inline constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

struct Bean;

// What a `type` says of text.
enum class TextType : std::uint8_t { unsaid, string, integer, floating, boolean, other };

struct Node {
  enum class Kind : std::uint8_t { invalid, text, null, reference, outer_reference, idref, bean, list, set, map };

  Kind kind = Kind::invalid;
  TextType type = TextType::unsaid;
  bool merges = false;
  bool has_placeholders = false;
  Symbol name = no_symbol;
  Span span{};
  std::string_view text{};
  std::span<const Node> items{};  // a map has key, value, key, value
  Bean* bean = nullptr;
};

// A property, or a constructor's argument.
struct Item {
  Name name;
  std::uint32_t index = none;
  bool has_type = false;
  Node value{};
};

struct Method {
  Name name;
  bool is_given = false;  // perhaps as empty, which hides the parent's
  bool is_default = false;
};

enum class Scope : std::uint8_t { unsaid, singleton, prototype };

struct Bean {
  enum class Stage : std::uint8_t { read, inheriting, whole };

  Span span{};
  Name type, factory, parent;
  Method init, destroy;
  std::span<const Item> arguments, properties;
  std::span<const Name> depends_on;
  std::uint32_t file = 0;
  Scope scope = Scope::unsaid;
  Stage stage = Stage::read;
  bool is_damaged = false;  // a fault has hidden a part, so that its class is not checked
};

struct Definition {
  enum class Kind : std::uint8_t { singleton, prototype, abstract, import, hidden };

  Kind kind = Kind::singleton;
  bool is_lazy = false;
  std::uint32_t file = 0;
  Name name{};
  Node value{};  // of an import, its path as text
};

struct Alias {
  Name name, target;
  std::uint32_t file = 0;
};

// What a name stands for.
struct Meaning {
  std::uint32_t definition = none;
  Symbol alias_of = no_symbol;
  std::uint32_t last_user = none;  // finds a name that comes twice in one element
};

struct Model {
  Model(CommandList& commands, const ParseContext& given) : list(commands), context(given), builder(commands) {
    list.dialect = dialect;
  }

  Meaning& meaning_of(Symbol name) {
    if (name >= meanings.size()) meanings.resize(2 * list.symbols.size());
    return meanings[name];
  }

  [[nodiscard]] std::string_view text_of(Name name) const { return list.symbols[name.symbol]; }

  Fault& error(Code code, Span span, std::string message) {
    return list.report.error(code, list.place_of(span), std::move(message));
  }

  void unsupported(Span span, const std::string& what, std::string instead) {
    error(Code::unsupported, span, what + " is not supported").note(std::move(instead));
  }

  // Only a file that is written anew loses anything.
  void left_out(Span span, std::string message, std::string note = {}) {
    if (!context.is_for_writing) return;
    list.report.warning(Code::left_out, list.place_of(span), std::move(message)).note(std::move(note));
  }

  // Parents and prototypes are copied for each use, which can double a file's size at every line. False once the limit
  // on that, or on depth, has been reported.
  bool may_expand(std::size_t values, std::size_t depth, Span span);

  CommandList& list;
  const ParseContext& context;
  std::shared_ptr<SpringDialect> dialect = std::make_shared<SpringDialect>();
  Builder builder;
  Arena arena;
  std::vector<Definition> definitions;
  std::vector<Alias> aliases;
  std::vector<Meaning> meanings;
  std::vector<bool> is_file_loaded;  // by an earlier import of this load, so that its beans exist
  std::size_t expanded_values = 0;
  bool is_exhausted = false;
  bool has_broken_import = false;
  bool files_are_entangled = false;  // `import` statements would not keep their meaning
};

}  // namespace bootstrap::detail::spring
