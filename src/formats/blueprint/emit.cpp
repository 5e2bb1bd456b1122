// From the linked tree to commands.
#include "formats/blueprint/tree.hpp"

namespace bootstrap::detail::blueprint {
namespace {

using Kind = Node::Kind;

class Emitter {
 public:
  Emitter(const Tree& tree, CommandList& list) : tree_(tree), source_(*list.source), builder_(list) {}

  void object(const Object& object) {
    const Builder::Mark start = parts(object.node);
    builder_.add_object({start, object.type, object.id, object.is_nested, object.is_damaged});
  }

 private:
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
      case Kind::list:
        return builder_.push_compound(Value::Kind::list, node.span, parts(at));
      case Kind::member:
        if (tree_.nodes[at + 1].kind != Kind::reference) return builder_.push_invalid(node.span);
        return builder_.push_compound(Value::Kind::member, node.span, parts(at));
      case Kind::named:
        return builder_.push_compound(Value::Kind::named, node.span, parts(at));
      case Kind::object: {
        const Object& inner = tree_.objects[node.index];
        return inner.is_nested ? object(inner) : builder_.push_reference(inner.id);
      }
      case Kind::construct:
        return builder_.add_item(Command::Op::construct, {}, parts(at));
      case Kind::with:
        return builder_.add_item(Command::Op::with, name, parts(at));
      case Kind::call:
        return builder_.add_item(Command::Op::call, name, parts(at));
      case Kind::finally:
        return builder_.add_item(Command::Op::finally, name, parts(at));
      case Kind::dropped:
        return builder_.drop_since(parts(at));
      case Kind::identifier:
      case Kind::call_identifier:
      case Kind::member_owner:
      case Kind::outside:
      case Kind::handler:
      case Kind::invalid:
        return builder_.push_invalid(node.span);
    }
  }

  void text(Value::Kind kind, const Node& node) {
    if (node.index != no_index) return builder_.push_decoded(kind, node.span, tree_.decoded[node.index]);
    const Span whole = node.span;
    const char first = source_.text()[whole.begin];
    const bool has_quotes = first == '"' || first == '\'';
    builder_.push_text(kind, whole, has_quotes ? Span{whole.begin + 1, whole.end - 1} : whole);
  }

  const Tree& tree_;
  const Source& source_;
  Builder builder_;
};

}  // namespace

void emit(const Tree& tree, std::span<const std::uint32_t> order, CommandList& list) {
  Emitter emitter(tree, list);
  for (const std::uint32_t object : order) emitter.object(tree.objects[object]);
}

}  // namespace bootstrap::detail::blueprint
