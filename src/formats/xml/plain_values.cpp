#include "formats/xml/plain_values.hpp"

#include <array>

#include "formats/xml/plain_element.hpp"
#include "formats/xml/plain_offsets.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::xml {
namespace {

using namespace std::string_view_literals;

// As the .boot parser has them.
std::string with_single_spaces(std::string_view bytes) {
  std::string result;
  for (const char c : bytes) {
    if (!is_blank(c) || !result.ends_with(' ')) result += is_blank(c) ? ' ' : c;
  }
  return result;
}

std::string_view noun_of(const Shorthand& shorthand) {
  return shorthand.word == default_shorthand.word ? "default"
         : shorthand.word == list_shorthand.word  ? "list"
                                                  : shorthand.word;
}

}  // namespace

bool has_shorthand(const Element& element, const Shorthand& shorthand) {
  return element.attribute(shorthand.word) || element.attribute(shorthand.string) ||
         element.attribute(shorthand.reference);
}

void ValueReader::held_value(Element& element, Nodes children, const Shorthand& shorthand) {
  const Builder::Mark start = builder_.mark();
  std::size_t count = 0;
  const auto notice = [&](Span span) {
    if (++count != 2) return;
    const bool is_call = element.tag() == "call" || element.tag() == "finally";
    file_.error(Code::syntax, span, fmt::format("this <{}> has a {} already", element.tag(), noun_of(shorthand)))
        .note(is_call ? "with several arguments, write each as an element" : "keep one, or put them in a <list>");
  };
  for (const std::string_view name : {shorthand.word, shorthand.string, shorthand.reference}) {
    const pugi::xml_attribute attribute = element.attribute(name);
    if (!attribute) continue;
    notice(file_.document.span_of(attribute));
    name == shorthand.reference ? push_reference(element.name_in(attribute))
                                : push_literal(element.value_of(attribute), name == shorthand.word);
  }
  for (const pugi::xml_node child : children) {
    notice(file_.document.span_of(child));
    if (tag_of(child) != "argument") value(child);
  }
  if (count == 1) return;
  if (count == 0) {
    element.report_missing(
        noun_of(shorthand),
        fmt::format(R"(give it {}="...", {}="..." or {}="...", or an element such as <{}>)", shorthand.word,
                    shorthand.string, shorthand.reference, shorthand.word == "key" ? "key" : "env"));
  }
  invalidate(start, element.span());
}

void ValueReader::wrapped_value(Element& element, Nodes wrappers, const Shorthand& shorthand) {
  if (wrappers.empty()) return held_value(element, {}, shorthand);
  const bool has_attribute = has_shorthand(element, shorthand);
  if (has_attribute || wrappers.size() > 1) {
    file_
        .error(Code::syntax, file_.document.span_of(wrappers[has_attribute ? 0 : 1]),
               fmt::format("this <{}> has a {} already", element.tag(), noun_of(shorthand)))
        .note("keep one");
  }
  Element wrapper(file_, wrappers.front(), {}, {value_shorthand});
  held_value(wrapper, wrapper.children(value_tags));
}

void ValueReader::value(pugi::xml_node node) {
  const std::string_view tag = tag_of(node);
  if (tag == "value" || tag == "string") return push_literal(Element(file_, node, {}).text(), tag == "value");
  if (tag == "reference") return reference(node);
  if (tag == "text" || tag == "eval") return code(node, tag == "text" ? Value::Kind::text : Value::Kind::eval);
  if (tag == "all") return all_of_class(node);
  if (!file_.may_descend(node)) return builder_.push_invalid(file_.document.span_of(node));
  if (tag == "configure") return nested_object_(node);
  ++file_.depth;
  tag == "env" ? environment_value(node) : collection(node, tag == "list" ? Value::Kind::list : Value::Kind::map);
  --file_.depth;
}

void ValueReader::reference(pugi::xml_node node) {
  Element element(file_, node, {"name", "name-text"});
  path(element, element.children(std::array{"member"sv}));
}

void ValueReader::path(Element& element, Nodes members) {
  const std::size_t errors = file_.list.report.error_count();
  const Builder::Mark start = builder_.mark();
  std::optional<Span> span = computed_name(element);
  const bool is_compound = span || !members.empty();
  if (!span) {
    const Name name = element.name_in(element.required("name"));
    push_reference(name);
    span = name.span;
  }
  push_members(members);
  if (element.is_damaged() || file_.list.report.error_count() != errors) return invalidate(start, *span);
  if (is_compound) builder_.push_compound(Value::Kind::member, *span, start);
}

void ValueReader::push_members(Nodes members) {
  for (const pugi::xml_node child : members) {
    Element member(file_, child, {"name"});
    member.children({});
    push_reference(member.name_in(member.required("name")));
  }
}

std::optional<Span> ValueReader::computed_name(Element& element) {
  const pugi::xml_attribute attribute = element.attribute("name-text");
  if (!attribute) return std::nullopt;
  if (element.attribute("name")) {
    file_
        .error(Code::syntax, file_.document.span_of(attribute),
               fmt::format("this <{}> has a name already", element.tag()))
        .note("keep one");
  }
  const Builder::Mark start = builder_.mark();
  const std::optional<Text> text = element.value_of(attribute);
  push_literal(text, false);
  const Span span = text ? text->span : element.span();
  builder_.push_compound(Value::Kind::text, span, start);
  return span;
}

void ValueReader::all_of_class(pugi::xml_node node) {
  Element element(file_, node, {"class"});
  element.children({});
  const Builder::Mark start = builder_.mark();
  const Name name = element.name_in(element.required("class"));
  push_reference(name);
  if (name.symbol != no_symbol) builder_.push_compound(Value::Kind::all, name.span, start);
}

void ValueReader::code(pugi::xml_node node, Value::Kind kind) {
  Element element(file_, node, {});
  const std::optional<Text> text = element.text();
  if (!text) return builder_.push_invalid(element.span());
  const Builder::Mark start = builder_.mark();
  if (!is_as_written(*text) && !text->text.empty()) {
    file_.list.written_offsets[narrow(file_.list.decoded.size())] =
        written_offsets(*file_.list.source, file_.document.text_of(node), element.is_escaped());
  }
  push_text(Value::Kind::quoted, *text);
  builder_.push_compound(kind, element.span(), start);
}

void ValueReader::collection(pugi::xml_node node, Value::Kind kind) {
  Element element(file_, node, {});
  const Builder::Mark start = builder_.mark();
  if (kind == Value::Kind::list) {
    for (const pugi::xml_node child : element.children(value_tags)) value(child);
  } else {
    for (const pugi::xml_node child : element.children(std::array{"entry"sv})) entry(child);
  }
  element.is_damaged() ? invalidate(start, element.span()) : builder_.push_compound(kind, element.span(), start);
}

void ValueReader::entry(pugi::xml_node node) {
  Element element(file_, node, {}, {key_shorthand, value_shorthand});
  std::vector<pugi::xml_node> keys;
  std::vector<pugi::xml_node> values;
  for (const pugi::xml_node child : element.children(value_tags_and("key"))) {
    const bool is_key = tag_of(child) == "key";
    if (is_key && keys.empty() && !values.empty()) {
      file_.error(Code::syntax, file_.document.span_of(child), "a <key> comes before its value").note("move it up");
    }
    (is_key ? keys : values).push_back(child);
  }
  wrapped_value(element, keys, key_shorthand);
  held_value(element, values);
}

void ValueReader::environment_value(pugi::xml_node node) {
  Element element(file_, node, {"name"}, {default_shorthand});
  const Builder::Mark start = builder_.mark();
  const std::optional<Text> variable = element.value_of(element.required("name"));
  push_literal(variable, true);
  const std::vector<pugi::xml_node> defaults = element.children(std::array{"or"sv});
  const std::uint32_t objects = file_.list.object_count;
  if (!defaults.empty() || has_shorthand(element, default_shorthand)) {
    wrapped_value(element, defaults, default_shorthand);
  }
  if (file_.list.object_count != objects) {
    file_
        .error(Code::syntax, file_.document.span_of(defaults.front()),
               "the default of <env> cannot define an object, which would be built either way")
        .note("define the object before, and write or-reference=\"NAME\"");
  }
  if (element.is_damaged() || !variable) return invalidate(start, element.span());
  builder_.push_compound(Value::Kind::env, variable->span, start);
}

void ValueReader::push_reference(Name name) {
  name.symbol != no_symbol ? builder_.push_reference(name) : builder_.push_invalid(name.span);
}

void ValueReader::push_literal(const std::optional<Text>& text, bool is_bare) {
  if (!text) return builder_.push_invalid({});
  if (!is_bare || !can_be_word(text->text)) return push_text(Value::Kind::quoted, *text);
  if (!opens_byte_string(text->text)) return push_text(Value::Kind::word, *text);
  builder_.push_decoded(Value::Kind::word, text->span, with_single_spaces(text->text));
}

void ValueReader::push_text(Value::Kind kind, const Text& text) {
  is_as_written(text) ? builder_.push_text(kind, text.span, text.span)
                      : builder_.push_decoded(kind, text.span, text.text);
}

bool ValueReader::is_as_written(const Text& text) const { return file_.list.source->text(text.span) == text.text; }

void ValueReader::invalidate(Builder::Mark start, Span span) {
  builder_.drop_since(start);
  builder_.push_invalid(span);
}

}  // namespace bootstrap::detail::xml
