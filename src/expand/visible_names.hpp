#pragma once

#include <unordered_map>
#include <vector>

#include "expand/names.hpp"

namespace bootstrap::detail {

// What of the locals and the load's names a stretch of text can see: those in these ranges, and what `outer` can.
struct Sight {
  std::uint32_t first_local = 0;
  std::uint32_t end_local = UINT32_MAX;
  NodeId first_node = 0;
  NodeId end_node = no_node;
  const Sight* outer = nullptr;  // that of the `define` around it
};

// The names that a definition can see: those of open rounds and uses, of this load, and of earlier loads.
class VisibleNames {
 public:
  struct Local {
    Symbol name;
    Binding binding;
    Place place;
    Operand value{};                    // if the binding is of that kind
    std::optional<FoundName> source{};  // the `let` that such a value comes from
    std::uint32_t hidden = 0;           // one more than the index of the earlier local of this name
  };

  // `outer` may be null.
  VisibleNames(NameTable& own, const OuterScope* outer) : own_(own), outer_(outer) {}

  [[nodiscard]] const NameTable& own() const { return own_; }
  // Whether the table alone has all names of this load.
  [[nodiscard]] bool is_flat() const { return scopes_.empty(); }
  [[nodiscard]] bool may_have_lets() const { return !own_.lets.empty() || outer_ != nullptr || !is_flat(); }

  [[nodiscard]] Binding find_own(Symbol name) const { return is_flat() ? own_.bindings[name] : find_in_scopes(name); }
  [[nodiscard]] std::optional<FoundName> find(std::string_view name) const;
  // Null unless it is a value without a node.
  [[nodiscard]] const Local* local_of(Binding binding) const {
    return binding.kind == Binding::Kind::value ? &locals_[binding.index] : nullptr;
  }
  // Null for an object.
  [[nodiscard]] const Operand* value_of(const FoundName& found) const;
  // The name whose node a use of this one needs.
  [[nodiscard]] std::optional<FoundName> source_of(const FoundName& found) const;
  [[nodiscard]] std::string nearest(std::string_view name) const;
  // False once nothing can refer to the node by this local name any more.
  [[nodiscard]] bool is_in_scope(Symbol name, NodeId node) const;

  [[nodiscard]] bool awaits_name(NodeId node) const;

  // Whether a name that is written out would be local.
  [[nodiscard]] bool defines_locals() const { return defines_locals_; }
  // Both return what the name stood for in the same scope.
  std::optional<Place> define_local(Symbol name, const Binding& binding, Place place);
  std::optional<Place> define(Symbol name, const Binding& binding) {
    if (own_.bindings[name].kind != Binding::Kind::none || outer_ != nullptr) return redefine(name, binding);
    own_.bindings[name] = binding;
    return std::nullopt;
  }

  // Returns its own copy of the value.
  Operand& define_value(Symbol name, Place place, const Operand& value, const std::optional<FoundName>& source);

  // The node gets its name when the present use ends.
  void await_name(NodeId node) { scopes_.back().awaited = node; }
  [[nodiscard]] Sight sight_of_define(NodeId next_node) const;
  void open_round();
  void open_use(const Sight& define, NodeId next_node);
  // For an import, which sees no locals.
  void open_file();
  void close_scope();

 private:
  struct Scope {
    std::uint32_t first_local;
    Sight outer_sight;
    bool outer_defines_locals;
    NodeId awaited = no_node;
  };

  [[nodiscard]] Binding find_in_scopes(Symbol name) const;
  [[nodiscard]] bool sees_local(std::uint32_t index) const;
  [[nodiscard]] bool sees(Binding binding) const;
  [[nodiscard]] std::uint32_t innermost(Symbol name) const { return name < innermost_.size() ? innermost_[name] : 0; }
  std::optional<Place> redefine(Symbol name, Binding binding);

  NameTable& own_;
  const OuterScope* outer_;
  Sight sight_;
  bool defines_locals_ = false;
  std::vector<Scope> scopes_;
  std::vector<Local> locals_;
  std::vector<std::uint32_t> innermost_;                     // by symbol, as Local::hidden
  std::unordered_map<Symbol, std::vector<Binding>> hidden_;  // which an earlier `define` still sees
};

}  // namespace bootstrap::detail
