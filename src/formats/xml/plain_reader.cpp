#include "formats/xml/plain_reader.hpp"

#include <algorithm>
#include <array>

#include "formats/xml/plain_element.hpp"
#include "formats/xml/plain_values.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::xml {
namespace {

using namespace std::string_view_literals;

constexpr std::array statement_tags{"configure"sv, "let"sv,    "import"sv,   "define"sv, "for"sv,
                                    "if"sv,        "extend"sv, "autowire"sv, "barrier"sv};
constexpr std::array item_tags{"construct"sv, "with"sv, "call"sv, "finally"sv};

std::vector<std::string_view> tags_and(Words tags, std::initializer_list<std::string_view> more) {
  std::vector<std::string_view> all(more);
  all.insert(all.end(), tags.begin(), tags.end());
  return all;
}

// The statements and items of plain XML.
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
    const std::string_view tag = tag_of(node);
    if (tag == "import" || tag == "let" || tag == "autowire" || tag == "barrier") return line(node);
    if (!file_.may_descend(node)) return;
    if (tag == "configure") return object(node, false);
    ++file_.depth;
    tag == "extend" ? extension(node) : tag == "define" ? define(node) : tag == "for" ? loop(node) : branches(node);
    --file_.depth;
  }

  void line(pugi::xml_node node) {
    const Builder::Mark start = builder_.mark();
    if (tag_of(node) == "autowire" || tag_of(node) == "barrier") {
      Element element(file_, node, {});
      element.children({});
      const Command::Op op = tag_of(node) == "barrier" ? Command::Op::barrier : Command::Op::autowire;
      return builder_.add_statement(op, {no_symbol, element.span()}, start);
    }
    if (tag_of(node) == "import") {
      Element element(file_, node, {}, {file_shorthand});
      values_.held_value(element, element.children(value_tags), file_shorthand);
      if (open_defines_ == 0) return builder_.add_statement(Command::Op::import, {no_symbol, element.span()}, start);
      file_.list.report.add(import_in_define(file_.list.place_of(element.span())));
      file_.list.is_partial = true;
      return builder_.drop_since(start);
    }
    Element element(file_, node, {"name"}, {value_shorthand});
    const Name name = element.name_in(element.required("name"));
    values_.held_value(element, element.children(value_tags));
    name.symbol != no_symbol ? builder_.add_statement(Command::Op::let, name, start) : builder_.drop_since(start);
  }

  // Takes the elements with this tag off the front. One further on is a fault, and is dropped.
  std::vector<pugi::xml_node> take_leading(std::vector<pugi::xml_node>& children, std::string_view tag) {
    const auto has_tag = [&](pugi::xml_node child) { return tag_of(child) == tag; };
    const auto rest = std::find_if_not(children.begin(), children.end(), has_tag);
    if (const auto late = std::find_if(rest, children.end(), has_tag); late != children.end()) {
      file_
          .error(Code::syntax, file_.document.span_of(*late),
                 fmt::format("a <{}> comes before the other elements", tag))
          .note("move it up");
    }
    std::vector<pugi::xml_node> taken;
    std::copy_if(children.begin(), children.end(), std::back_inserter(taken), has_tag);
    std::erase_if(children, has_tag);
    return taken;
  }

  void close_block(const Element& element) {
    builder_.add_statement(Command::Op::end, {no_symbol, element.span()}, builder_.mark());
    builder_.close_block();
  }

  void define(pugi::xml_node node) {
    Element element(file_, node, {"name"});
    builder_.add_statement(Command::Op::define, element.name_in(element.required("name")), builder_.mark());
    builder_.open_block();
    std::vector<pugi::xml_node> children = element.children(tags_and(statement_tags, {"takes"}));
    builder_.last_command().is_damaged = element.is_damaged();
    ++open_defines_;
    std::vector<Symbol> earlier;
    for (const pugi::xml_node child : take_leading(children, "takes")) parameter(child, earlier);
    for (const pugi::xml_node child : children) statement(child);
    --open_defines_;
    close_block(element);
  }

  void parameter(pugi::xml_node node, std::vector<Symbol>& earlier) {
    Element element(file_, node, {"name"}, {default_shorthand});
    const Name name = element.name_in(element.required("name"));
    if (std::optional<Fault> fault = refuse_parameter(file_.list, earlier, name))
      file_.list.report.add(std::move(*fault));
    const Builder::Mark start = builder_.mark();
    builder_.add_statement(Command::Op::takes, name, start);
    const std::vector<pugi::xml_node> defaults = element.children(std::array{"or"sv});
    if (defaults.empty() && !has_shorthand(element, default_shorthand) && !element.is_damaged()) return;
    builder_.last_command().is_optional = true;
    builder_.open_block();
    values_.wrapped_value(element, defaults, default_shorthand);
    builder_.add_statement(Command::Op::fallback, {no_symbol, element.span()}, start);
    builder_.close_block();
  }

  void loop(pugi::xml_node node) {
    Element element(file_, node, {"key", "name"}, {list_shorthand});
    const std::size_t errors = file_.list.report.error_count();
    const Builder::Mark start = builder_.mark();
    const Name key = element.name_in(element.attribute("key"));
    const Name name = element.name_in(element.required("name"));
    if (key.symbol != no_symbol) builder_.push_reference(key);
    if (key.symbol != no_symbol && key.symbol == name.symbol)
      file_.error(Code::duplicate_key, name.span, "the key and the value need different names");
    builder_.push_reference(name);
    std::vector<pugi::xml_node> children = element.children(tags_and(statement_tags, {"in"}));
    values_.wrapped_value(element, take_leading(children, "in"), list_shorthand);
    if (element.is_damaged() || file_.list.report.error_count() != errors) values_.invalidate(start, element.span());
    builder_.add_statement(Command::Op::loop, {no_symbol, element.span()}, start);
    builder_.open_block();
    for (const pugi::xml_node child : children) statement(child);
    close_block(element);
  }

  void open_branch(Element& element, Command::Op op, std::vector<pugi::xml_node>& children) {
    const Builder::Mark start = builder_.mark();
    const std::uint32_t objects = file_.list.object_count;
    if (op != Command::Op::last_branch) values_.wrapped_value(element, take_leading(children, "test"), test_shorthand);
    if (file_.list.object_count != objects) {
      file_.error(Code::syntax, element.span(), "a condition cannot define an object");
      values_.invalidate(start, element.span());
    }
    builder_.add_statement(op, {no_symbol, element.span()}, start);
    if (op != Command::Op::branch) builder_.close_block();
    builder_.open_block();
  }

  void branches(pugi::xml_node node) {
    Element element(file_, node, {}, {test_shorthand});
    std::vector<pugi::xml_node> children = element.children(tags_and(statement_tags, {"test", "elif", "else"}));
    open_branch(element, Command::Op::branch, children);
    std::string_view latest;
    for (const pugi::xml_node child : children) {
      const std::string_view tag = tag_of(child);
      const bool is_branch = tag == "elif" || tag == "else";
      if (latest == "else" || (!latest.empty() && !is_branch)) {
        file_.error(Code::syntax, file_.document.span_of(child), fmt::format("<{}> cannot follow <{}>", tag, latest))
            .note("move it up, or into the branch");
      }
      if (is_branch) latest = tag;
      is_branch ? later_branch(child, tag == "else") : statement(child);
    }
    close_block(element);
  }

  void later_branch(pugi::xml_node node, bool is_last) {
    Element element = is_last ? Element(file_, node, {}) : Element(file_, node, {}, {test_shorthand});
    std::vector<pugi::xml_node> children =
        element.children(is_last ? tags_and(statement_tags, {}) : tags_and(statement_tags, {"test"}));
    open_branch(element, is_last ? Command::Op::last_branch : Command::Op::next_branch, children);
    for (const pugi::xml_node child : children) statement(child);
  }

  void extension(pugi::xml_node node) {
    Element element(file_, node, {"name", "name-text"});
    Builder::Object object{builder_.mark(), {no_symbol, element.span()}, {}};
    object.is_extension = true;
    std::vector<pugi::xml_node> children = element.children(tags_and(std::span(item_tags).subspan(1), {"member"}));
    values_.path(element, take_leading(children, "member"));
    builder_.add_item(Command::Op::construct, {}, object.start);
    items(children, object);
    builder_.add_object(object);
  }

  void object(pugi::xml_node node, bool is_nested) {
    ++file_.depth;
    Element element(file_, node, {"class", "name", "name-text"});
    Builder::Object object{builder_.mark(), {}, element.name_in(element.attribute("name")), is_nested};
    const bool has_class = element.attribute("class");
    std::vector<pugi::xml_node> children =
        element.children(has_class ? tags_and(item_tags, {}) : tags_and(item_tags, {"reference"}));
    const std::vector<pugi::xml_node> makers = take_leading(children, "reference");
    if (makers.empty()) {
      object.type = element.name_in(element.required("class"));
    } else {
      object.has_maker = true;
      object.type.span = file_.document.span_of(makers.front());
      values_.held_value(element, makers);
      builder_.add_item(Command::Op::construct, {}, object.start);
    }
    const Builder::Mark name = builder_.mark();
    if (const std::optional<Span> span = values_.computed_name(element)) {
      builder_.add_item(Command::Op::bind, {no_symbol, *span}, name);
      object.name = {};
    }
    items(children, object);
    object.is_damaged |= element.is_damaged();
    builder_.add_object(object);
    --file_.depth;
  }

  void items(Nodes children, Builder::Object& object) {
    bool has_call = false;
    for (const pugi::xml_node child : children) {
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
    std::vector<pugi::xml_node> children = element.children(value_tags_and("member"));
    const std::size_t errors = file_.list.report.error_count();
    const std::vector<pugi::xml_node> members = take_leading(children, "member");
    values_.push_members(members);
    const bool is_whole = name.symbol != no_symbol && file_.list.report.error_count() == errors;
    values_.held_value(element, children);
    if (!members.empty()) builder_.push_compound(Value::Kind::path, name.span, start);
    is_whole ? builder_.add_item(Command::Op::with, name, start) : builder_.drop_since(start);
  }

  void call_item(pugi::xml_node node, Command::Op op) {
    Element element(file_, node, {"name"}, {value_shorthand});
    const Builder::Mark start = builder_.mark();
    const Name name = element.name_in(element.required("name"));
    const std::vector<pugi::xml_node> children = element.children(value_tags_and("argument"));
    const std::size_t errors = file_.list.report.error_count();
    bool is_whole = !element.is_damaged();
    if (has_shorthand(element, value_shorthand)) {
      values_.held_value(element, children);
      is_whole &= file_.list.report.error_count() == errors;
    } else {
      for (const pugi::xml_node child : children) {
        tag_of(child) == "argument" ? void(is_whole &= argument(child)) : values_.value(child);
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
    values_.held_value(element, element.children(value_tags));
    if (label.symbol != no_symbol) builder_.push_compound(Value::Kind::named, label.span, start);
    return label.symbol != no_symbol || (!element.attribute("name") && !element.is_damaged());
  }

  [[nodiscard]] std::string_view tag_of(pugi::xml_node node) const { return Element::tag_of(file_, node); }

  PlainFile file_;
  Builder& builder_ = file_.builder;
  ValueReader values_{file_, [this](pugi::xml_node node) { object(node, true); }};
  std::size_t open_defines_ = 0;
};

}  // namespace

void read_plain(const Document& document, CommandList& list) { Reader(document, list).read(); }

}  // namespace bootstrap::detail::xml
