#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "graph/graph.hpp"
#include "support/symbols.hpp"
#include "values/operand.hpp"

namespace bootstrap::detail {

struct Binding {
  enum class Kind : std::uint8_t {
    none,
    object,
    let,
    value,  // of a parameter or a loop, which has no node; no NameTable holds one
  };

  [[nodiscard]] bool is(Binding other) const { return kind == other.kind && index == other.index; }

  Kind kind = Kind::none;
  ShortSpan span{};         // of an object's name
  std::uint32_t index = 0;  // of the node, the Let, or the local name
};

struct Let {
  Operand value;
  Place place;  // of its name
  Symbol name;
  NodeId node;
  bool is_local = false;  // to a round or a define
};

// What `bind` and `run` have made of a load. Defined in plan/schedule.hpp.
struct BuiltLoad;
struct NameTable;

struct FoundName {
  const NameTable* names;
  Binding binding;
  const BuiltLoad* load;  // null for the one that is being expanded
};

// The names of one load.
struct NameTable {
  struct FileStart {
    NodeId node;  // from here up to the next one
    const Source* source;
  };

  struct Use {
    NodeId result;
    Symbol define;
    Place place;
  };

  // `<env NAME>` in place of a name that is computed from the environment.
  [[nodiscard]] Symbol shown(Symbol name) const {
    const auto found = shown_names.empty() ? shown_names.end() : shown_names.find(name);
    return found != shown_names.end() ? found->second : name;
  }

  [[nodiscard]] Binding find(std::string_view name) const { return bindings[symbols.find(name)]; }
  [[nodiscard]] NodeId node_of(Binding binding) const {
    return binding.kind == Binding::Kind::let ? lets[binding.index].node : binding.index;
  }
  [[nodiscard]] Place place_of(Binding binding) const;
  // The text must last as long as the table.
  Symbol intern(std::string_view name);

  SharedSymbols symbols;
  std::vector<Binding> bindings{1};  // by symbol, as they stand after the latest definition
  std::vector<Let> lets;
  std::vector<FileStart> files;
  std::vector<FoundName> outer_names;  // for each operand that is one
  std::vector<Use> uses;               // of defines, as they end
  std::vector<Part> parts;
  std::vector<NodeId> barriers;  // the first node after each
  std::unordered_map<Symbol, Symbol> shown_names;
  std::unordered_map<NodeId, Symbol> secret_names;  // of the objects that are shown under another
};

// The names of earlier loads.
class OuterScope {
 public:
  [[nodiscard]] virtual std::optional<FoundName> find(std::string_view name) const = 0;
  // Newest first.
  [[nodiscard]] virtual std::vector<const NameTable*> tables() const = 0;

 protected:
  ~OuterScope() = default;
};

// The bound name of that kind, or of any kind for `none`, that is most like this one.
std::string nearest_name(std::string_view name, const std::vector<const NameTable*>& tables, Binding::Kind kind);

}  // namespace bootstrap::detail
