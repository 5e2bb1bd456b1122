#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/graph.hpp"
#include "support/symbols.hpp"
#include "values/operand.hpp"

namespace bootstrap::detail {

struct Binding {
  enum class Kind : std::uint8_t { none, object, let };

  [[nodiscard]] bool is(Binding other) const { return kind == other.kind && index == other.index; }

  Kind kind = Kind::none;
  ShortSpan span{};         // of an object's name
  std::uint32_t index = 0;  // of the node or the Let
};

struct Let {
  Operand value;
  Place place;  // of its name
  Symbol name;
  NodeId node;
};

// The names of one load.
struct NameTable {
  struct FileStart {
    NodeId node;  // from here up to the next one
    const Source* source;
  };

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
};

// What `bind` and `run` have made of a load. Defined in plan/schedule.hpp.
struct BuiltLoad;

struct FoundName {
  const NameTable* names;
  Binding binding;
  const BuiltLoad* load;  // null for the one that is being expanded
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

// The names that a definition can see.
class VisibleNames {
 public:
  // `outer` may be null.
  VisibleNames(const NameTable& own, const OuterScope* outer) : own_(own), outer_(outer) {}

  [[nodiscard]] const NameTable& own() const { return own_; }
  [[nodiscard]] std::optional<FoundName> find(std::string_view name) const;
  [[nodiscard]] bool has_outer_scope() const { return outer_ != nullptr; }
  [[nodiscard]] bool may_have_lets() const { return !own_.lets.empty() || outer_ != nullptr; }
  [[nodiscard]] std::string nearest(std::string_view name) const;

 private:
  const NameTable& own_;
  const OuterScope* outer_;
};

// The bound name of that kind, or of any kind for `none`, that is most like this one.
std::string nearest_name(std::string_view name, const std::vector<const NameTable*>& tables, Binding::Kind kind);

}  // namespace bootstrap::detail
