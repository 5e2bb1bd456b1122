#include <algorithm>

#include "formats/spring/placeholders.hpp"
#include "formats/spring/reader.hpp"
#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::spring {
namespace {

using Kind = Node::Kind;

constexpr auto value_elements = names("value", "ref", "idref", "null", "bean", "list", "set", "array", "map", "props");

Node invalid_at(Span span) { return {.span = span}; }

bool has_brace(std::string_view text) { return std::find(text.begin(), text.end(), '{') != text.end(); }

}  // namespace

TextType text_type_of(Text type) {
  if (type.text.empty()) return TextType::unsaid;
  const std::string name = lower(trim(type.text.substr(type.text.find_last_of(".:") + 1)));
  const auto is_any = [&name](const auto& all) { return std::find(all.begin(), all.end(), name) != all.end(); };
  if (is_any(names("string", "string_view", "charsequence", "object", "char", "character"))) return TextType::string;
  if (is_any(names("int", "integer", "long", "short", "byte", "biginteger"))) return TextType::integer;
  if (is_any(names("double", "float", "bigdecimal"))) return TextType::floating;
  return is_any(names("boolean", "bool")) ? TextType::boolean : TextType::other;
}

Node Reader::read_only_value(const Element& element, Text value, Text reference, TextType type) {
  Node node = is_given(value) ? text_node(value, type) : is_given(reference) ? reference_node(reference) : Node();
  std::size_t count = (is_given(value) ? 1U : 0U) + (is_given(reference) ? 1U : 0U);
  const bool is_whole = elements().for_each_child(element, [&](const Element& child) {
    node = read_value(child, element, type);
    ++count;
  });
  if (count == 1) return node;
  if (is_whole) {
    model_
        .error(Code::syntax, element.span,
               fmt::format("{} needs one value, and has {}", elements().tag_of(element), count))
        .note("give it 'value', 'ref' or one element; several values go in a <list>");
  }
  return invalid_at(element.span);
}

// `type` is what the elements around it say of its text.
Node Reader::read_value(const Element& element, const Element& parent, TextType type) {
  if (element.space == Space::util) return read_util(element, parent, nullptr);
  if (element.is("value")) {
    const auto [own_type] = elements().attributes(element, names("type"));
    return text_node(elements().text_of(element), is_given(own_type) ? text_type_of(own_type) : type);
  }
  if (element.is("ref") || element.is("idref")) return read_reference(element);
  if (element.is("null")) {
    elements().attributes(element, names());
    elements().expect_no_children(element);
    return {.kind = Kind::null, .span = element.span};
  }
  if (element.is("bean")) {
    if (!may_nest(element)) return invalid_at(element.span);
    Heading ignored{};  // as in Spring, nothing can refer to an inner bean
    const Node bean = read_bean(element, ignored);
    --depth_;
    return bean;
  }
  if (element.is("list") || element.is("array") || element.is("set")) {
    const auto [merge, value_type] = elements().attributes(element, names("merge", "value-type"));
    return read_items(element, element.is("set") ? Kind::set : Kind::list, merge, text_type_of(value_type));
  }
  if (element.is("map")) {
    const auto [merge, key_type, value_type] = elements().attributes(element, names("merge", "key-type", "value-type"));
    return read_map(element, merge, text_type_of(key_type), text_type_of(value_type));
  }
  if (element.is("props")) return read_props(element, elements().attributes(element, names("merge", "value-type"))[0]);
  elements().report_unexpected(element, parent, value_elements);
  return invalid_at(element.span);
}

Node Reader::read_reference(const Element& element) {
  const auto [bean, local, outer] = elements().attributes(element, names("bean", "local", "parent"));
  elements().expect_no_children(element);
  const Text name = is_given(bean) ? bean : is_given(local) ? local : outer;
  if (!require(name, element, "bean")) return invalid_at(element.span);
  if (element.is("idref")) {
    Node node = reference_node(name, Kind::idref);
    node.text = model_.list.symbols[node.name];
    return node;
  }
  return reference_node(name, is_given(bean) || is_given(local) ? Kind::reference : Kind::outer_reference);
}

// The parameter's type chooses the container, so `list-class` and its kin have nothing to say.
Node Reader::read_util(const Element& element, const Element& parent, Definition* definition) {
  const auto heading = [&](Text id, Text scope) {
    if (definition == nullptr) return;
    if (require(id, element, "id")) definition->name = name_of(id);
    if (read_scope(scope, {}) == Scope::prototype) definition->kind = Definition::Kind::prototype;
  };
  if (element.name == "constant") {
    const auto [id, field] = elements().attributes(element, names("id", "static-field"));
    elements().expect_no_children(element);
    if (!require(field, element, "static-field")) return invalid_at(element.span);
    heading(is_given(id) ? id : field, {});
    return text_node({field.text.substr(field.text.find_last_of(".:") + 1), field.span}, TextType::other);
  }
  if (element.name == "list" || element.name == "set") {
    const bool is_set = element.name == "set";
    const auto [id, scope, value_type, container] =
        elements().attributes(element, names("id", "scope", "value-type", is_set ? "set-class" : "list-class"));
    heading(id, scope);
    return read_items(element, is_set ? Kind::set : Kind::list, {}, text_type_of(value_type));
  }
  if (element.name == "map") {
    const auto [id, scope, key_type, value_type, container] =
        elements().attributes(element, names("id", "scope", "key-type", "value-type", "map-class"));
    heading(id, scope);
    return read_map(element, {}, text_type_of(key_type), text_type_of(value_type));
  }
  if (element.name == "properties") {
    const auto [id, scope, location, overrides, ignores, value_type] = elements().attributes(
        element, names("id", "scope", "location", "local-override", "ignore-resource-not-found", "value-type"));
    heading(id, scope);
    if (is_given(location)) {
      model_.unsupported(location.span, "reading properties from a file",
                         "write them as <prop>, or pass the file with --set-file and use ${...}");
    }
    return read_props(element, {});
  }
  elements().report_unexpected(element, parent, {});
  return invalid_at(element.span);
}

Node Reader::read_items(const Element& element, Kind kind, Text merge, TextType type) {
  if (!may_nest(element)) return invalid_at(element.span);
  const std::size_t first = nodes_.size();
  elements().for_each_child(element, [&](const Element& child) {
    const Node item = read_value(child, element, type);
    nodes_.push_back(item);
  });
  return collection(element, kind, merge, first);
}

Node Reader::read_map(const Element& element, Text merge, TextType key_type, TextType value_type) {
  if (!may_nest(element)) return invalid_at(element.span);
  const std::size_t first = nodes_.size();
  elements().for_each_child(element, [&](const Element& child) {
    child.is("entry") ? read_entry(child, key_type, value_type)
                      : elements().report_unexpected(child, element, names("entry"));
  });
  return collection(element, Kind::map, merge, first);
}

void Reader::read_entry(const Element& element, TextType key_type, TextType value_type) {
  const auto [key_text, key_reference, value_text, value_reference, own_type] =
      elements().attributes(element, names("key", "key-ref", "value", "value-ref", "value-type"));
  const TextType type = is_given(own_type) ? text_type_of(own_type) : value_type;
  std::vector<Node> keys;
  std::vector<Node> values;
  if (is_given(key_text)) keys.push_back(text_node(key_text, key_type));
  if (is_given(key_reference)) keys.push_back(reference_node(key_reference));
  if (is_given(value_text)) values.push_back(text_node(value_text, type));
  if (is_given(value_reference)) values.push_back(reference_node(value_reference));
  const bool is_whole = elements().for_each_child(element, [&](const Element& child) {
    if (!child.is("key")) return values.push_back(read_value(child, element, type));
    elements().attributes(child, names());
    keys.push_back(read_only_value(child, {}, {}, key_type));
  });
  if (keys.size() == 1 && values.size() == 1) {
    nodes_.insert(nodes_.end(), {keys.front(), values.front()});
  } else if (is_whole) {
    model_.error(Code::syntax, element.span,
                 fmt::format("<entry> needs one key and one value, and has {} and {}", count_of(keys.size(), "key"),
                             count_of(values.size(), "value")));
  }
}

Node Reader::read_props(const Element& element, Text merge) {
  if (!may_nest(element)) return invalid_at(element.span);
  const std::size_t first = nodes_.size();
  elements().for_each_child(element, [&](const Element& child) {
    if (!child.is("prop")) return elements().report_unexpected(child, element, names("prop"));
    const auto [key] = elements().attributes(child, names("key"));
    const Text value = elements().text_of(child);
    if (!is_given(key) && !require(key, child, "key")) return;
    nodes_.push_back(text_node(key, TextType::unsaid));
    nodes_.push_back(text_node({trim(value.text), value.span}, TextType::unsaid));
  });
  return collection(element, Kind::map, merge, first);
}

// Ends what `may_nest` began.
Node Reader::collection(const Element& element, Kind kind, Text merge, std::size_t first_item) {
  --depth_;
  Node node{.kind = kind, .merges = read_flag(merge, defaults_.merges), .span = element.span};
  node.items = model_.arena.copy(std::span<const Node>(nodes_).subspan(first_item));
  nodes_.resize(first_item);
  return node;
}

Node Reader::text_node(Text written, TextType type) {
  Node node{.kind = Kind::text, .type = type, .span = written.span, .text = written.text};
  if (!has_brace(written.text)) return node;
  if (!is_plain(written)) return invalid_at(written.span);
  node.has_placeholders = placeholder_depth(written.text) > 0;
  return node;
}

Node Reader::reference_node(Text written, Kind kind) {
  if (written.text.empty()) model_.error(Code::syntax, written.span, "expected the name of a bean");
  const Name name = filled_name(written);
  return {.kind = name.symbol != no_symbol ? kind : Kind::invalid, .name = name.symbol, .span = name.span};
}

// Text and placeholders, that is. Notes their keys.
bool Reader::is_plain(Text written) {
  if (const std::size_t at = written.text.find("#{");
      at != std::string_view::npos && contains(written.text.substr(at), "}")) {
    model_.unsupported(written.span, "an expression, #{...},",
                       "use ${...} or a ref, or compute it with 'eval' in a .boot file that this one imports");
    return false;
  }
  if (placeholder_depth(written.text) > limits::nesting) {
    model_.error(Code::limit, written.span, too_deep_message());
    return false;
  }
  add_keys(written.text, model_.dialect->settings);
  return true;
}

Name Reader::name_of(Text written) {
  const bool lasts_as_it_is =
      std::all_of(written.text.begin(), written.text.end(), [](char c) { return byte_of(c) < 0x80; });
  return {lasts_as_it_is ? model_.list.symbols.intern(written.text) : model_.builder.intern_copy(written.text),
          written.span};
}

// Without a symbol after a fault.
Name Reader::filled_name(Text written) {
  if (!has_brace(written.text)) return name_of(written);
  used_context_ = true;
  if (!is_plain(written)) return {no_symbol, written.span};
  if (placeholder_depth(written.text) == 0) return name_of(written);
  const std::optional<std::string> filled = fill_now(written.text, written.span, model_);
  if (filled && filled->empty()) model_.error(Code::bad_name, written.span, "this gives an empty name");
  return {model_.builder.intern_copy(filled.value_or("")), written.span};
}

std::vector<Name> Reader::split_names(Text written) {
  std::vector<Name> all;
  for (std::string_view rest = written.text; !rest.empty();) {
    const std::string_view name = rest.substr(0, rest.find_first_of(",; "));
    if (!name.empty()) all.push_back(name_of({name, written.span}));
    rest.remove_prefix(std::min(name.size() + 1, rest.size()));
  }
  return all;
}

bool Reader::read_flag(Text written, bool by_default) {
  if (!is_given(written) || written.text == "default") return by_default;
  if (written.text == "true" || written.text == "1") return true;
  if (written.text != "false" && written.text != "0") {
    model_.error(Code::syntax, written.span, "expected true or false, found " + quote(written.text));
  }
  return false;
}

bool Reader::require(Text attribute, const Element& element, std::string_view name) {
  if (!attribute.text.empty()) return true;
  model_.error(Code::syntax, element.span,
               fmt::format("{} needs the attribute '{}'", elements().tag_of(element), name));
  return false;
}

// A top-level bean is the first level, as an object of a .boot file is.
bool Reader::may_nest(const Element& element) {
  if (depth_ + 1 < limits::nesting) return ++depth_ > 0;
  model_.error(Code::limit, element.span, too_deep_message());
  return false;
}

}  // namespace bootstrap::detail::spring
