#include "formats/xml/plain_reader.hpp"

#include <algorithm>
#include <array>

#include "formats/xml/plain_element.hpp"
#include "formats/xml/plain_offsets.hpp"
#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail::xml {
namespace {

using namespace std::string_view_literals;
using Nodes = std::span<const pugi::xml_node>;

constexpr std::array statement_tags{"configure"sv, "let"sv, "import"sv};
constexpr std::array item_tags{"construct"sv, "with"sv, "call"sv, "finally"sv};
constexpr std::array value_tags{"value"sv, "string"sv, "reference"sv, "configure"sv, "list"sv,
                                "map"sv,   "env"sv,    "text"sv,      "eval"sv};

constexpr auto value_tags_and(std::string_view tag) {
  std::array<std::string_view, value_tags.size() + 1> tags{tag};
  std::copy(value_tags.begin(), value_tags.end(), tags.begin() + 1);
  return tags;
}

// As the .boot parser has them.
std::string with_single_spaces(std::string_view bytes) {
  std::string result;
  for (const char c : bytes) {
    if (!is_blank(c) || !result.ends_with(' ')) result += is_blank(c) ? ' ' : c;
  }
  return result;
}

// Each function that reads a value pushes exactly one, which is invalid after a fault.
class Reader {
 public:
  Reader(const Document& document, CommandList& list) : file_{document, list, Builder(list), {}} {}

  void read() {
    const std::string_view name = file_.document.name_of(file_.document.root());
    file_.prefix = name.substr(0, name.size() - local_name(name).size());
    if (!has_known_version()) return;
    Element root(file_, file_.document.root(), {"version"});
    for (const pugi::xml_node node : root.children(statement_tags)) {
      file_.list.is_partial |= file_.list.report.is_full();
      if (file_.list.report.is_full()) return;
      statement(node);
    }
  }

 private:
  // Checked first, as all that a later version has added would be reported too.
  bool has_known_version() {
    const pugi::xml_attribute attribute = file_.document.root().attribute("version");
    if (!attribute) return true;
    const Text version = file_.document.value_of(attribute);
    if (version.text == plain_version) return true;
    file_
        .error(Code::unsupported, version.span,
               fmt::format("plain XML of version {} cannot be read", quote(version.text)))
        .note(
            fmt::format("this BootStrap reads version=\"{}\"; a later version needs a later BootStrap", plain_version));
    file_.list.is_partial = true;
    return false;
  }

  void statement(pugi::xml_node node) {
    if (tag_of(node) == "configure") return object(node, false);
    const Builder::Mark start = builder_.mark();
    if (tag_of(node) == "import") {
      Element element(file_, node, {}, {file_shorthand});
      held_value(element, element.children(value_tags), file_shorthand);
      return builder_.add_statement(Command::Op::import, {no_symbol, element.span()}, start);
    }
    Element element(file_, node, {"name"}, {value_shorthand});
    const Name name = element.name_in(element.required("name"));
    held_value(element, element.children(value_tags));
    name.symbol != no_symbol ? builder_.add_statement(Command::Op::let, name, start) : builder_.drop_since(start);
  }

  void object(pugi::xml_node node, bool is_nested) {
    ++depth_;
    Element element(file_, node, {"class", "name"});
    Builder::Object object{builder_.mark(), element.name_in(element.required("class")),
                           element.name_in(element.attribute("name")), is_nested};
    bool has_call = false;
    for (const pugi::xml_node child : element.children(item_tags)) {
      const std::string_view tag = tag_of(child);
      if (tag == "construct") {
        const Builder::Mark start = builder_.mark();
        object.is_damaged |= !argument(child);
        builder_.add_item(Command::Op::construct, {}, start);
      } else if (tag == "with") {
        with_item(child, has_call);
      } else {
        has_call |= tag == "call";
        call_item(child, tag == "call" ? Command::Op::call : Command::Op::finally);
      }
    }
    object.is_damaged |= element.is_damaged();
    builder_.add_object(object);
    --depth_;
  }

  void with_item(pugi::xml_node node, bool follows_call) {
    Element element(file_, node, {"name"}, {value_shorthand});
    if (follows_call) {
      file_.list.report
          .warning(Code::item_order, file_.list.place_of(element.span()),
                   "this <with> runs before the <call> that it follows")
          .note("every property is set before any method is called; move it up to make that plain");
    }
    const Builder::Mark start = builder_.mark();
    const Name name = element.name_in(element.required("name"));
    held_value(element, element.children(value_tags));
    name.symbol != no_symbol ? builder_.add_item(Command::Op::with, name, start) : builder_.drop_since(start);
  }

  void call_item(pugi::xml_node node, Command::Op op) {
    Element element(file_, node, {"name"}, {value_shorthand});
    const Builder::Mark start = builder_.mark();
    const Name name = element.name_in(element.required("name"));
    const std::vector<pugi::xml_node> children = element.children(value_tags_and("argument"));
    const std::size_t errors = file_.list.report.error_count();
    bool is_whole = !element.is_damaged();
    if (has_shorthand(element, value_shorthand)) {
      held_value(element, children);
      is_whole &= file_.list.report.error_count() == errors;
    } else {
      for (const pugi::xml_node child : children) {
        tag_of(child) == "argument" ? void(is_whole &= argument(child)) : value(child);
      }
    }
    // With an argument lost, no overload would fit.
    name.symbol != no_symbol&& is_whole ? builder_.add_item(op, name, start) : builder_.drop_since(start);
  }

  // Returns false if it is not known which parameter it is for.
  bool argument(pugi::xml_node node) {
    Element element(file_, node, {"name"}, {value_shorthand});
    const Builder::Mark start = builder_.mark();
    const Name label = element.name_in(element.attribute("name"));
    if (label.symbol != no_symbol) builder_.push_reference(label);
    held_value(element, element.children(value_tags));
    if (label.symbol != no_symbol) builder_.push_compound(Value::Kind::named, label.span, start);
    return label.symbol != no_symbol || (!element.attribute("name") && !element.is_damaged());
  }

  static bool has_shorthand(const Element& element, const Shorthand& shorthand) {
    return element.attribute(shorthand.word) || element.attribute(shorthand.string) ||
           element.attribute(shorthand.reference);
  }

  // The one value that an attribute of the shorthand or one of these children gives.
  void held_value(Element& element, Nodes children, const Shorthand& shorthand = value_shorthand) {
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

  static std::string_view noun_of(const Shorthand& shorthand) {
    return shorthand.word == default_shorthand.word ? "default" : shorthand.word;
  }

  // A key or a default: the shorthand, or an element of the shorthand's name that holds the value.
  void wrapped_value(Element& element, Nodes wrappers, const Shorthand& shorthand) {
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

  void value(pugi::xml_node node) {
    const std::string_view tag = tag_of(node);
    if (tag == "value" || tag == "string") return push_literal(Element(file_, node, {}).text(), tag == "value");
    if (tag == "reference") return reference(node);
    if (tag == "text" || tag == "eval") return code(node, tag == "text" ? Value::Kind::text : Value::Kind::eval);
    if (depth_ == limits::nesting) {
      const Span span = file_.document.span_of(node);
      file_.error(Code::limit, span, too_deep_message());
      file_.list.is_partial = true;
      return builder_.push_invalid(span);
    }
    if (tag == "configure") return object(node, true);
    ++depth_;
    tag == "env" ? environment_value(node) : collection(node, tag == "list" ? Value::Kind::list : Value::Kind::map);
    --depth_;
  }

  void reference(pugi::xml_node node) {
    const std::size_t errors = file_.list.report.error_count();
    const Builder::Mark start = builder_.mark();
    Element element(file_, node, {"name"});
    const std::vector<pugi::xml_node> members = element.children(std::array{"member"sv});
    const Name name = element.name_in(element.required("name"));
    push_reference(name);
    for (const pugi::xml_node child : members) {
      Element member(file_, child, {"name"});
      member.children({});
      push_reference(member.name_in(member.required("name")));
    }
    if (file_.list.report.error_count() != errors) return invalidate(start, name.span);
    if (!members.empty()) builder_.push_compound(Value::Kind::member, name.span, start);
  }

  void code(pugi::xml_node node, Value::Kind kind) {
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

  void collection(pugi::xml_node node, Value::Kind kind) {
    Element element(file_, node, {});
    const Builder::Mark start = builder_.mark();
    if (kind == Value::Kind::list) {
      for (const pugi::xml_node child : element.children(value_tags)) value(child);
    } else {
      for (const pugi::xml_node child : element.children(std::array{"entry"sv})) entry(child);
    }
    element.is_damaged() ? invalidate(start, element.span()) : builder_.push_compound(kind, element.span(), start);
  }

  void entry(pugi::xml_node node) {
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

  void environment_value(pugi::xml_node node) {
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

  void push_reference(Name name) {
    name.symbol != no_symbol ? builder_.push_reference(name) : builder_.push_invalid(name.span);
  }

  void push_literal(const std::optional<Text>& text, bool is_bare) {
    if (!text) return builder_.push_invalid({});
    if (!is_bare || !can_be_word(text->text)) return push_text(Value::Kind::quoted, *text);
    if (!opens_byte_string(text->text)) return push_text(Value::Kind::word, *text);
    builder_.push_decoded(Value::Kind::word, text->span, with_single_spaces(text->text));
  }

  void push_text(Value::Kind kind, const Text& text) {
    is_as_written(text) ? builder_.push_text(kind, text.span, text.span)
                        : builder_.push_decoded(kind, text.span, text.text);
  }

  [[nodiscard]] bool is_as_written(const Text& text) const { return file_.list.source->text(text.span) == text.text; }

  void invalidate(Builder::Mark start, Span span) {
    builder_.drop_since(start);
    builder_.push_invalid(span);
  }

  [[nodiscard]] std::string_view tag_of(pugi::xml_node node) const { return Element::tag_of(file_, node); }

  PlainFile file_;
  Builder& builder_ = file_.builder;
  std::size_t depth_ = 0;
};

}  // namespace

void read_plain(const Document& document, CommandList& list) { Reader(document, list).read(); }

}  // namespace bootstrap::detail::xml
