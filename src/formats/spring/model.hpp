// What a Spring file and the Spring files that it imports define. Spans count in the first file's Source, which annexes
// the others.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "formats/spring/dialect.hpp"
#include "program/builder.hpp"
#include "program/parse_context.hpp"
#include "support/slice.hpp"

namespace bootstrap::detail::spring {

inline constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

struct Bean;

// A key of a .properties file, or of a <util:properties>.
struct Property {
  std::string_view value;
  std::string_view origin;  // where it stands, for reports
  bool beats_environment = false;
};

using PropertyTable = std::unordered_map<std::string_view, Property>;

// What the <context:property-placeholder> elements give.
struct Presets {
  PropertyTable values;
  bool keeps_unresolved = false;  // a placeholder without a value stays as text
};

struct Node {
  enum class Kind : std::uint8_t { invalid, text, null, reference, outer_reference, idref, bean, list, set, map };

  Kind kind = Kind::invalid;
  bool merges = false;
  bool has_placeholders = false;
  Symbol name = no_symbol;  // that it refers to; of text from a file, its key
  Symbol type = no_symbol;  // of text: the name of its Declared type
  Span span{};
  std::string_view text{};
  Slice<Node> items{};  // a map has key, value, key, value
  Bean* bean = nullptr;
  const PropertyTable* table = nullptr;  // of text from a file: all the keys of its <util:properties>
};

// A property, or a constructor's argument.
struct Item {
  Name name;
  std::uint32_t index = none;
  Symbol type = no_symbol;  // of its parameter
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
  Name type, factory, factory_bean, parent;
  Method init, destroy;
  std::span<const Item> arguments, properties;
  std::span<const Name> depends_on;
  std::uint32_t file = 0;
  Scope scope = Scope::unsaid;
  Stage stage = Stage::read;
  bool is_autowired = false;
  bool is_damaged = false;  // a fault has hidden a part, so that its class is not checked
};

struct Definition {
  enum class Kind : std::uint8_t { singleton, prototype, abstract, import, hidden };

  Kind kind = Kind::singleton;
  bool is_lazy = false;
  std::uint32_t file = 0;
  Name name{};
  Node value{};                        // of an import, its path as text
  const CommandList* given = nullptr;  // of an import that stands for a file of the command line
  bool is_candidate = true;            // for autowiring
  bool is_primary = false;
};

struct Alias {
  Name name, target;
  std::uint32_t file = 0;
  std::uint32_t number = 0;
};

// What a name stands for.
struct Meaning {
  std::uint32_t definition = none;
  Symbol alias_of = no_symbol;
  std::uint32_t earlier_aliases = 0;  // how many were read before its definition
  std::uint32_t last_user = none;     // finds a name that comes twice in one element
};

struct Model {
  Model(CommandList& commands, Source& text, const ParseContext& given)
      : list(commands), source(text), context(given), builder(commands) {
    list.dialect = dialect;
  }

  Meaning& meaning_of(Symbol name) {
    if (name >= meanings.size()) meanings.resize(2 * list.symbols.size());
    return meanings[name];
  }

  [[nodiscard]] std::string_view text_of(Name name) const { return list.symbols[name.symbol]; }

  // With its factory, as a .boot file writes it.
  [[nodiscard]] std::string class_name_of(const Bean& bean) const {
    std::string name(text_of(bean.type));
    return bean.factory.symbol == no_symbol ? name : name.append("::").append(text_of(bean.factory));
  }

  Fault& error(Code code, Span span, std::string message) {
    return list.report.error(code, list.place_of(span), std::move(message));
  }

  Fault& unsupported(Span span, const std::string& what, std::string instead) {
    return error(Code::unsupported, span, what + " is not supported").note(std::move(instead));
  }

  // Only a file that is written anew loses anything.
  void left_out(Span span, std::string message, std::string note = {}) {
    if (!context.is_for_writing) return;
    list.report.warning(Code::left_out, list.place_of(span), std::move(message)).note(std::move(note));
  }

  // Parents, prototypes and the values of properties are copied for each use, which can double a file's size at every
  // line. False once the limit on that, or on depth, has been reported.
  bool may_expand(std::size_t values, std::size_t depth, Span span);

  CommandList& list;
  Source& source;  // the list's
  const ParseContext& context;
  std::shared_ptr<SpringDialect> dialect = std::make_shared<SpringDialect>();
  Builder builder;
  Arena arena;
  std::vector<Definition> definitions;
  std::vector<Alias> aliases;
  std::vector<Meaning> meanings;
  std::vector<bool> is_file_loaded;                // by an earlier import of this load, so that its beans exist
  std::unordered_set<std::string> inactive_files;  // the identities of those that only a profile that is off names
  std::deque<PropertyTable> tables;
  Presets presets;
  std::size_t expanded_values = 0;
  bool may_read_files = false;
  bool lacks_presets = false;  // after a fault, so that no placeholder is blamed
  bool has_autowiring = false;
  bool has_filled_names = false;  // a name has a placeholder, which the presets may be for
  bool is_exhausted = false;
  bool has_broken_import = false;
  bool files_are_entangled = false;  // `import` statements would not keep their meaning
};

}  // namespace bootstrap::detail::spring
