#pragma once

#include "expand/values.hpp"

namespace bootstrap::detail {

// A name that is written or computed, and where.
struct GivenName {
  Symbol symbol = no_symbol;
  Place place{};
  bool is_local = false;
};

// Holds the definition under way, numbers it when it is handed over, and then gives it its name.
class Drafts {
 public:
  // `editor` may be null.
  Drafts(NameTable& table, VisibleNames& names, ValueExpander& values, FileStack& files, Editor* editor,
         Storage& storage, Report& report)
      : table_(table),
        names_(names),
        values_(values),
        files_(files),
        editor_(editor),
        storage_(storage),
        report_(report) {}

  [[nodiscard]] Definition& current() { return definition_; }
  [[nodiscard]] NodeId next_node() const { return next_node_; }

  // Its items and values are left as they were.
  void begin(Definition& definition, Node::Role role, const OpenFile& file, const Command& head, bool lasting) {
    definition.role = role;
    definition.head = head;
    definition.name = no_symbol;
    definition.is_local = definition.is_unlisted = false;
    definition.is_autowired = file.autowires;
    definition.replacement = nullptr;
    definition.source = file.list->source.get();
    definition.dialect = file.list->dialect.get();
    definition.labels.clear();
    definition.wired.clear();
    definition.uses.clear();
    definition.secrets.clear();
    definition.unset_variables.clear();
    values_.begin(file, definition, lasting);
  }

  // The current one, without items.
  Definition& begin_empty(Node::Role role, const OpenFile& file, const Command& head);
  // The same with one item, for the command's last value.
  Operand& begin_value(Node::Role role, const OpenFile& file, const Command& command);

  Definition* emit() {
    definition_.node = next_node_++;
    if (table_.files.empty() || table_.files.back().source != definition_.source)
      table_.files.push_back({definition_.node, definition_.source});
    if (editor_ != nullptr) editor_->note_node(definition_.place_of(definition_.head.span).located(), definition_.node);
    return &definition_;
  }

  // As a `let` whose value is the definition's last. It need have no name.
  Definition* emit_let(const GivenName& name);
  // For a value that decides what the load holds, and is not valid. Its node sees to it that the cause is reported.
  Definition* emit_undecided();
  // For a statement that has no node of its own.
  void note_place(Place place) const {
    if (editor_ != nullptr) editor_->note_node(place.located(), next_node_);
  }

  [[nodiscard]] GivenName written_name(const OpenFile& file, Symbol symbol, Span span) const {
    return {file.global(symbol), file.list->place_of(span), names_.defines_locals()};
  }

  // Nothing if it is not valid; the current definition is then its value.
  std::optional<GivenName> computed_name(const OpenFile& file, const Command& bind);
  // What reports call the current object. `span` is the name's place in its source.
  void show_as(const GivenName& name, Span span) {
    definition_.name = table_.shown(name.symbol);
    definition_.name_span = span;
    definition_.is_local = name.is_local;
    if (definition_.name != name.symbol) table_.secret_names[next_node_] = name.symbol;
  }

  void define(const GivenName& name, const Binding& binding) {
    const std::optional<Place> earlier =
        name.is_local ? names_.define_local(name.symbol, binding, name.place) : names_.define(name.symbol, binding);
    if (earlier) warn_of_redefinition(*earlier, table_.symbols[table_.shown(name.symbol)], name.place, report_);
  }

  // A local name for a value that needs no node.
  void define_value(Symbol name, Place place, const Operand& value, const std::optional<FoundName>& source);

  // The name counts once the current definition has been bound.
  void define_later(const GivenName& name, Binding binding) {
    pending_name_ = name;
    pending_binding_ = binding;
  }

  // `show_as` and `define_later` for an object whose name is written out. Field by field, which is quicker.
  void name_plainly(const OpenFile& file, const Command& bind) {
    pending_name_.symbol = definition_.name = file.global(bind.name);
    pending_name_.place.source = definition_.source;
    const Span span = bind.span;
    pending_name_.place.span = span;
    definition_.name_span = span;
    pending_name_.is_local = definition_.is_local = names_.defines_locals();
    pending_binding_.kind = Binding::Kind::object;
    pending_binding_.span = bind.span;
    pending_binding_.index = next_node_;
  }

  void define_pending() {
    if (pending_name_.symbol != no_symbol) define(pending_name_, pending_binding_);
    pending_name_.symbol = no_symbol;
  }

 private:
  void add_origin(Operand& value, Symbol name);

  NameTable& table_;
  VisibleNames& names_;
  ValueExpander& values_;
  FileStack& files_;
  Editor* editor_;
  Storage& storage_;
  Report& report_;
  Definition definition_;
  NodeId next_node_ = 0;
  GivenName pending_name_;
  Binding pending_binding_;
};

}  // namespace bootstrap::detail
