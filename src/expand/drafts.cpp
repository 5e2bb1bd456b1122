#include "expand/drafts.hpp"

#include "support/unicode.hpp"

namespace bootstrap::detail {

Definition& Drafts::begin_empty(Node::Role role, const OpenFile& file, const Command& head) {
  begin(definition_, role, file, head, true);
  definition_.items.clear();
  definition_.values.clear();
  definition_.current_value = 0;
  return definition_;
}

Operand& Drafts::begin_value(Node::Role role, const OpenFile& file, const Command& command) {
  begin_empty(role, file, command)
      .add_item(Command::Op::let, command.span, no_symbol, values_.expand(file.list->values_of(command).back()));
  return definition_.values.back();
}

void Drafts::add_origin(Operand& value, Symbol name) {
  if (name == no_symbol || (value.origin != nullptr && value.origin->kind == Origin::Kind::setting)) return;
  value.origin = storage_.arena.make(Origin{Origin::Kind::let, table_.symbols[name], value.place, value.origin});
}

Definition* Drafts::emit_let(const GivenName& name) {
  Operand& value = definition_.values.back();
  add_origin(value, name.symbol);
  definition_.role = Node::Role::let;
  definition_.name = name.symbol;
  definition_.is_local = name.is_local;
  define_later(name, {Binding::Kind::let, {}, narrow(table_.lets.size())});
  table_.lets.push_back({value, name.place, name.symbol, next_node_, name.is_local});
  return emit();
}

Definition* Drafts::emit_undecided() {
  files_.mark_partial();
  definition_.role = Node::Role::import;
  return emit();
}

std::optional<GivenName> Drafts::computed_name(const OpenFile& file, const Command& bind) {
  const Operand& text = begin_value(Node::Role::import, file, bind);
  if (!text.is_literal()) return std::nullopt;
  if (text.text.empty()) {
    report_.error(Code::bad_name, text.place, "a name cannot be empty");
    return std::nullopt;
  }
  const Symbol symbol = table_.intern(is_ascii(text.text) ? text.text : storage_.arena.copy(normalized(text.text)));
  if (text.is_secret)
    table_.shown_names[symbol] = table_.intern(storage_.arena.copy(stand_in_for(variable_of(text.origin))));
  return GivenName{symbol, text.place};
}

void Drafts::define_value(Symbol name, Place place, const Operand& value, const std::optional<FoundName>& source) {
  if (name == no_symbol) return;
  if (value.kind == Operand::Kind::definition && !value.is_nested) {
    names_.define_local(name, {Binding::Kind::object, {}, value.slot}, place);
    return;
  }
  Operand& kept = names_.define_value(name, place, value, source);
  // An unresolved list with an origin would count as resolved.
  if (value.is_constant || source) add_origin(kept, name);
}

}  // namespace bootstrap::detail
