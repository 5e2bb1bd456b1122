#include <algorithm>

#include "formats/spring/reader.hpp"
#include "formats/spring/resolution.hpp"
#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "values/declared.hpp"

namespace bootstrap::detail::spring {
namespace {

using Kind = Node::Kind;

constexpr auto value_elements = names("value", "ref", "idref", "null", "bean", "list", "set", "array", "map", "props");

Node invalid_at(Span span) { return {.span = span}; }

bool has_brace(std::string_view text) { return std::find(text.begin(), text.end(), '{') != text.end(); }

// For a type of Java or of C++, by the last part of its name.
std::string_view declared_name(std::string_view type) {
  const std::string_view own = trim(type.substr(type.find_last_of(".:$") + 1));
  const auto is_any = [name = lower(own)](auto... all) { return ((name == all) || ...); };
  if (is_any("string", "string_view", "charsequence", "object")) return name_of(Declared::string);
  if (is_any("char", "character")) return name_of(Declared::character);
  if (is_any("boolean", "bool")) return name_of(Declared::boolean);
  if (is_any("byte", "int8_t", "uint8_t")) return name_of(Declared::int8);
  if (is_any("short", "int16_t", "uint16_t")) return name_of(Declared::int16);
  if (is_any("int", "integer", "unsigned", "int32_t", "uint32_t")) return name_of(Declared::int32);
  if (is_any("long", "int64_t", "uint64_t")) return name_of(Declared::int64);
  if (is_any("biginteger", "size_t")) return name_of(Declared::integer);
  if (is_any("float")) return name_of(Declared::float32);
  if (is_any("double", "bigdecimal")) return name_of(Declared::float64);
  return type == "java.io.File" || type == "java.nio.file.Path" ? "path" : own;
}

}  // namespace

Symbol Reader::type_named(Text type) {
  return type.text.empty() ? no_symbol : model_.builder.intern_copy(declared_name(type.text));
}

Node Reader::read_only_value(const Element& element, Text value, Text reference, Symbol type) {
  Node node = is_given(value) ? text_node(value, type) : is_given(reference) ? reference_node(reference) : Node();
  std::size_t count = (is_given(value) ? 1U : 0U) + (is_given(reference) ? 1U : 0U);
  bool are_valid = true;
  const bool is_whole = elements().for_each_child(element, [&](const Element& child) {
    node = read_value(child, element, type);
    are_valid &= node.kind != Kind::invalid;
    ++count;
  });
  if (count == 1) return node;
  if (is_whole && are_valid) {
    model_
        .error(Code::syntax, element.span,
               fmt::format("{} needs one value, and has {}", elements().tag_of(element), count))
        .note("give it 'value', 'ref' or one element; several values go in a <list>");
  }
  return invalid_at(element.span);
}

// `type` is what the elements around it say of its text.
Node Reader::read_value(const Element& element, const Element& parent, Symbol type) {
  if (element.space == Space::util) return read_util(element, parent, nullptr);
  if (element.is("value")) {
    const auto [own_type] = elements().attributes(element, names("type"));
    return text_node(elements().text_of(element), is_given(own_type) ? type_named(own_type) : type);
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
    return read_items(element, element.is("set") ? Kind::set : Kind::list, merge, type_named(value_type));
  }
  if (element.is("map")) {
    const auto [merge, key_type, value_type] = elements().attributes(element, names("merge", "key-type", "value-type"));
    return read_map(element, merge, type_named(key_type), type_named(value_type));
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

void Reader::read_heading(const Element& element, Text id, Text scope, Definition* definition) {
  if (definition == nullptr) return;
  if (require(id, element, "id")) definition->name = name_of(id);
  if (read_scope(scope, {}) == Scope::prototype) definition->kind = Definition::Kind::prototype;
}

// The parameter's type chooses the container, so `list-class` and its kin have nothing to say.
Node Reader::read_util(const Element& element, const Element& parent, Definition* definition) {
  if (element.name == "constant") {
    const auto [id, field] = elements().attributes(element, names("id", "static-field"));
    elements().expect_no_children(element);
    if (!require(field, element, "static-field")) return invalid_at(element.span);
    read_heading(element, is_given(id) ? id : field, {}, definition);
    return text_node({field.text.substr(field.text.find_last_of(".:") + 1), field.span},
                     model_.list.symbols.intern(detail::name_of(Declared::constant)));
  }
  if (element.name == "list" || element.name == "set") {
    const bool is_set = element.name == "set";
    const auto [id, scope, value_type, container] =
        elements().attributes(element, names("id", "scope", "value-type", is_set ? "set-class" : "list-class"));
    read_heading(element, id, scope, definition);
    return read_items(element, is_set ? Kind::set : Kind::list, {}, type_named(value_type));
  }
  if (element.name == "map") {
    const auto [id, scope, key_type, value_type, container] =
        elements().attributes(element, names("id", "scope", "key-type", "value-type", "map-class"));
    read_heading(element, id, scope, definition);
    return read_map(element, {}, type_named(key_type), type_named(value_type));
  }
  if (element.name == "properties") return read_util_properties(element, definition);
  elements().report_unexpected(element, parent, {});
  return invalid_at(element.span);
}

Node Reader::read_items(const Element& element, Kind kind, Text merge, Symbol type) {
  if (!may_nest(element)) return invalid_at(element.span);
  const std::size_t first = nodes_.size();
  elements().for_each_child(element, [&](const Element& child) {
    const Node item = read_value(child, element, type);
    nodes_.push_back(item);
  });
  return collection(element, kind, merge, first);
}

Node Reader::read_map(const Element& element, Text merge, Symbol key_type, Symbol value_type) {
  if (!may_nest(element)) return invalid_at(element.span);
  const std::size_t first = nodes_.size();
  elements().for_each_child(element, [&](const Element& child) {
    child.is("entry") ? read_entry(child, key_type, value_type)
                      : elements().report_unexpected(child, element, names("entry"));
  });
  return collection(element, Kind::map, merge, first);
}

void Reader::read_entry(const Element& element, Symbol key_type, Symbol value_type) {
  const auto [key_text, key_reference, value_text, value_reference, own_type] =
      elements().attributes(element, names("key", "key-ref", "value", "value-ref", "value-type"));
  const Symbol type = is_given(own_type) ? type_named(own_type) : value_type;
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
  } else if (is_whole &&
             std::none_of(values.begin(), values.end(), [](const Node& one) { return one.kind == Kind::invalid; })) {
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
    nodes_.push_back(text_node(key));
    nodes_.push_back(text_node({trim(value.text), value.span}));
  });
  return collection(element, Kind::map, merge, first);
}

// Ends what `may_nest` began.
Node Reader::collection(const Element& element, Kind kind, Text merge, std::size_t first_item) {
  --depth_;
  Node node{
      .kind = kind, .merges = element.space != Space::util && read_flag(merge, defaults_.merges), .span = element.span};
  node.items = model_.arena.copy(std::span<const Node>(nodes_).subspan(first_item));
  nodes_.resize(first_item);
  return node;
}

Node Reader::text_node(Text written, Symbol type) {
  Node node{.kind = Kind::text, .type = type, .span = written.span, .text = written.text};
  if (!has_brace(written.text)) return node;
  if (!is_plain(written)) return invalid_at(written.span);
  node.has_placeholders = placeholder_depth(written.text) > 0 || contains(written.text, null_expression);
  return node;
}

Node Reader::reference_node(Text written, Kind kind) {
  if (written.text.empty()) model_.error(Code::syntax, written.span, "expected the name of a bean");
  const Name name = filled_name(written);
  return {.kind = name.symbol != no_symbol ? kind : Kind::invalid, .name = name.symbol, .span = name.span};
}

// Text and placeholders, that is. Notes their keys.
bool Reader::is_plain(Text written) {
  if (has_expression(written.text)) {
    report_expression(written.span, model_);
    return false;
  }
  if (placeholder_depth(written.text) > limits::nesting) {
    model_.error(Code::limit, written.span, too_deep_message());
    return false;
  }
  note_keys_in(written.text, model_);
  return true;
}

Name Reader::name_of(Text written) {
  const bool lasts_as_it_is =
      std::all_of(written.text.begin(), written.text.end(), [](char c) { return byte_of(c) < 0x80; });
  return {lasts_as_it_is ? model_.list.symbols.intern(written.text) : model_.builder.intern_copy(written.text),
          written.span};
}

Name Reader::filled_name(Text written) {
  if (!has_brace(written.text)) return name_of(written);
  model_.has_filled_names = true;
  return filled_name(written, model_.presets);
}

// Without a symbol after a fault.
Name Reader::filled_name(Text written, const Presets& presets) {
  if (!has_brace(written.text)) return name_of(written);
  used_context_ = true;
  if (!is_plain(written)) return {no_symbol, written.span};
  if (placeholder_depth(written.text) == 0) return name_of(written);
  const std::optional<std::string> filled = fill_now(written.text, written.span, presets, model_);
  if (filled && filled->empty()) model_.error(Code::bad_name, written.span, "this gives an empty name");
  return {model_.builder.intern_copy(filled.value_or("")), written.span};
}

std::vector<Name> Reader::split_names(Text written) {
  std::vector<Name> all;
  std::unordered_set<std::string_view> seen;
  for (std::string_view rest = written.text; !rest.empty();) {
    const std::string_view name = rest.substr(0, rest.find_first_of(",; "));
    if (!name.empty() && seen.insert(name).second) all.push_back(name_of({name, written.span}));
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
