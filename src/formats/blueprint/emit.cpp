// From the sorted tree to commands.

#include <algorithm>

#include "formats/blueprint/passes.hpp"

namespace bootstrap::detail::blueprint {
namespace {

class Emitter {
 public:
  Emitter(Tree& tree, CommandList& list) : tree_(tree), list_(list), source_(*list.source), builder_(list) {}

  void file(std::span<const std::uint32_t> order) {
    while (!order.empty()) {
      const std::span<const std::uint32_t> section = take_alike(order, &Object::section);
      if (tree_.objects[section[0]].section == Section::in_template) {
        define(tree_.objects[tree_.file_template].label, section, 0);
      } else {
        statements(section, 0);
      }
    }
  }

 private:
  using Kind = Node::Kind;
  using Role = Object::Role;

  // Takes the first objects off, as long as they agree in that field.
  template <class Field>
  std::span<const std::uint32_t> take_alike(std::span<const std::uint32_t>& order, Field Object::*field) const {
    const auto end = std::find_if(order.begin(), order.end(), [&](std::uint32_t object) {
      return tree_.objects[object].*field != tree_.objects[order[0]].*field;
    });
    return {std::exchange(order, {end, order.end()}).begin(), end};
  }

  void define(Name name, std::span<const std::uint32_t> body, std::uint32_t scope) {
    builder_.add_statement(Command::Op::define, name, builder_.mark());
    builder_.open_block();
    statements(body, scope);
    builder_.add_statement(Command::Op::end, {no_symbol, name.span}, builder_.mark());
    builder_.close_block();
  }

  void statements(std::span<const std::uint32_t> order, std::uint32_t scope) {
    while (!order.empty() && tree_.objects[order[0]].scope != scope) inner_template(take_alike(order, &Object::scope));
    bool has_result = false;
    for (const std::uint32_t index : order) {
      const Object& each = tree_.objects[index];
      if (each.role == Role::extension) {
        extension(each);
      } else if (each.role == Role::internal_child) {
        internal_child(each);
      } else if (has_result) {
        // The last object of a define is its result, unless it is a value.
        const Builder::Mark start = builder_.mark();
        object(each, true);
        builder_.add_statement(Command::Op::let, tree_.invent_name(each, list_), start);
      } else {
        object(each, false);
      }
      has_result |= each.role == Role::result;
    }
  }

  void inner_template(std::span<const std::uint32_t> body) {
    const auto is_result = [this](std::uint32_t object) { return tree_.objects[object].role == Role::result; };
    Object& result = tree_.objects[*std::find_if(body.begin(), body.end(), is_result)];
    result.label = tree_.invent_name(result, list_);
    define(result.label, body, result.scope);
  }

  void object(const Object& object, bool is_nested) {
    const Builder::Mark start = builder_.mark();
    items(object);
    builder_.add_object({start, object.type, object.id, is_nested, object.is_damaged});
  }

  void extension(const Object& extension) {
    const Object& target = tree_.objects[extension.parent];
    const Builder::Mark start = builder_.mark();
    // Through its parent, so that a getter which returns a copy is refused.
    target.role == Role::internal_child ? push_internal_child(target) : builder_.push_reference(target.id);
    builder_.add_item(Command::Op::construct, {}, start);
    items(extension);
    builder_.add_object({.start = start, .type = {no_symbol, target.type.span}, .is_extension = true});
  }

  // Its class can be stated nowhere else, so it is first named after that.
  void internal_child(const Object& child) {
    const Name name = child.has_invented_id ? child.id : tree_.invent_name(child, list_);
    const Builder::Mark start = builder_.mark();
    push_internal_child(child);
    builder_.add_statement(Command::Op::let, name, start);
    if (child.has_invented_id) return;
    builder_.push_reference(name);
    builder_.add_statement(Command::Op::let, child.id, start);
  }

  void push_internal_child(const Object& child) { push_member(tree_.objects[child.parent].id.symbol, child.label); }

  void push_member(Symbol owner, Name member) {
    const Builder::Mark start = builder_.mark();
    builder_.push_reference({owner, member.span});
    builder_.push_reference(member);
    builder_.push_compound(Value::Kind::member, member.span, start);
  }

  void items(const Object& object) {
    tree_.for_each_item(object, [&](std::uint32_t item) {
      if (tree_.nodes[item].stage == object.stage) node(item);
    });
  }

  Builder::Mark parts(std::uint32_t whole) {
    const Builder::Mark start = builder_.mark();
    for (std::uint32_t at = whole + 1; at < tree_.nodes[whole].end; at = tree_.nodes[at].end) node(at);
    return start;
  }

  void node(std::uint32_t at) {
    const Node& node = tree_.nodes[at];
    const Name name{node.index, node.span};
    switch (node.kind) {
      case Kind::word:
        return text(Value::Kind::word, node);
      case Kind::quoted:
        return text(Value::Kind::quoted, node);
      case Kind::reference:
        return builder_.push_reference(name);
      case Kind::template_method:
        return push_member(list_.symbols.find("template"), name);
      case Kind::list:
        return builder_.push_compound(Value::Kind::list, node.span, parts(at));
      case Kind::labelled_list:
        return labelled_list(at);
      case Kind::map:
        return builder_.push_compound(Value::Kind::map, node.span, parts(at));
      case Kind::member:
        if (tree_.nodes[at + 1].kind != Kind::reference) return builder_.push_invalid(node.span);
        return builder_.push_compound(Value::Kind::member, node.span, parts(at));
      case Kind::named:
        return builder_.push_compound(Value::Kind::named, node.span, parts(at));
      case Kind::object:
        return inner_object(tree_.objects[node.index]);
      case Kind::construct:
        return builder_.add_item(Command::Op::construct, {}, parts(at));
      case Kind::with:
        return builder_.add_item(Command::Op::with, name, parts(at));
      case Kind::call:
        return builder_.add_item(Command::Op::call, name, parts(at));
      case Kind::finally:
        return builder_.add_item(Command::Op::finally, name, parts(at));
      case Kind::internal_child:
        return;  // it has statements of its own
      case Kind::dropped:
        return builder_.drop_since(parts(at));
      case Kind::identifier:
      case Kind::call_identifier:
      case Kind::owner:
      case Kind::outside:
      case Kind::handler:
      case Kind::invalid:
        return builder_.push_invalid(node.span);
    }
  }

  void inner_object(const Object& inner) {
    if (inner.role == Role::result) return builder_.add_object({builder_.mark(), inner.label, {}, true});
    inner.is_nested ? object(inner, true) : builder_.push_reference(inner.id);
  }

  void labelled_list(std::uint32_t list) {
    const Builder::Mark start = builder_.mark();
    for (std::uint32_t at = list + 1; at < tree_.nodes[list].end; at = tree_.nodes[at].end) {
      const bool lacks_label = tree_.nodes[at].kind != Kind::list;
      const Builder::Mark pair = builder_.mark();
      if (lacks_label) builder_.push_lasting(Value::Kind::quoted, tree_.nodes[at].span, "");
      node(at);
      if (lacks_label) builder_.push_compound(Value::Kind::list, tree_.nodes[at].span, pair);
    }
    builder_.push_compound(Value::Kind::list, tree_.nodes[list].span, start);
  }

  void text(Value::Kind kind, const Node& node) {
    if (node.index != no_index) return builder_.push_decoded(kind, node.span, tree_.decoded[node.index]);
    const Span whole = node.span;
    const char first = source_.text()[whole.begin];
    const bool has_quotes = first == '"' || first == '\'';
    builder_.push_text(kind, whole, has_quotes ? Span{whole.begin + 1, whole.end - 1} : whole);
  }

  Tree& tree_;
  CommandList& list_;
  const Source& source_;
  Builder builder_;
};

}  // namespace

void emit(Tree& tree, std::span<const std::uint32_t> order, CommandList& list) { Emitter(tree, list).file(order); }

}  // namespace bootstrap::detail::blueprint
