// pugixml's printer is not used: it would drop or pass on the characters that XML cannot hold.
#include "formats/xml/plain_writer.hpp"

#include <algorithm>

#include "formats/outline.hpp"
#include "formats/xml/plain_vocabulary.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail::xml {
namespace {

struct Attribute {
  std::string_view name, value;
};

struct Tag {
  std::string_view name;
  std::vector<Attribute> attributes = {};
};

bool needs_escape(char32_t code) {
  return (code < 0x20 && code != '\t' && code != '\n') || (code >= 0x7F && code <= 0x9F) || is_noncharacter(code) ||
         is_direction_mark(code);
}

std::string_view entity_for(char c, bool is_in_attribute) {
  if (c == '&') return "&amp;";
  if (c == '<') return "&lt;";
  if (c == '>') return "&gt;";
  if (!is_in_attribute) return {};
  return c == '"' ? "&quot;" : c == '\n' ? "&#10;" : c == '\t' ? "&#9;" : "";
}

class Writer {
 public:
  Writer(const CommandList& list, Report& report) : list_(list), outline_(list), report_(report) {}

  std::string write() {
    out_ = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    element({"bootstrap", {{"version", plain_version}}}, [&] {
      bool wants_gap = false;
      for (const Outline::Statement& each : outline_.statements()) {
        const bool is_object = each.command->op == Command::Op::construct || !each.body.empty();
        if (&each != outline_.statements().data() && (wants_gap || is_object)) out_ += '\n';
        wants_gap = is_object;
        statement(each);
      }
    });
    return std::move(out_);
  }

 private:
  void statement(const Outline::Statement& statement) {
    const Command& command = *statement.command;
    Tag tag{keyword_of(command.op)};
    if (command.name != no_symbol) tag.attributes.push_back({"name", list_.symbols[command.name]});
    switch (command.op) {
      case Command::Op::construct:
      case Command::Op::extend:
        return object(outline_.object(command));
      case Command::Op::let:
        return holder(tag, *statement.value);
      case Command::Op::import:
        return holder(tag, *statement.value, file_shorthand);
      case Command::Op::autowire:
      case Command::Op::barrier:
      case Command::Op::takes:
      case Command::Op::last_branch:
        return block(tag, statement, default_shorthand);
      case Command::Op::next_branch:
        return block(tag, statement, test_shorthand);
      case Command::Op::loop: {
        const std::span<const Value> values = list_.values_of(command);
        if (values.size() > 2) tag.attributes.push_back({"key", list_.symbols[values[0].index]});
        tag.attributes.push_back({"name", list_.symbols[values[values.size() - 2].index]});
        [[fallthrough]];
      }
      case Command::Op::define:
      case Command::Op::branch:
        descend(command.span);
        block(tag, statement, command.op == Command::Op::loop ? list_shorthand : test_shorthand);
        --depth_;
        return;
      case Command::Op::with:
      case Command::Op::call:
      case Command::Op::finally:
      case Command::Op::needs:
      case Command::Op::bind:
      case Command::Op::fallback:
      case Command::Op::end:
        return;  // parts of another statement
    }
  }

  // With its value, statements and branches, as far as it has them.
  void block(Tag tag, const Outline::Statement& block, const Shorthand& shorthand) {
    const bool is_short = block.value == nullptr || add_as_attribute(tag, *block.value, shorthand);
    element(tag, [&] {
      if (!is_short) holder({shorthand.word}, *block.value);
      for (const Outline::Statement& each : block.body) statement(each);
      for (const Outline::Statement& each : block.branches) statement(each);
    });
  }

  void object(const Outline::Object& object) {
    const bool is_extension = object.type->op == Command::Op::extend;
    Tag tag{is_extension ? "extend" : "configure"};
    if (object.target == nullptr) tag.attributes.push_back({"class", list_.symbols[object.type->name]});
    if (object.name != nullptr) tag.attributes.push_back({"name", list_.symbols[object.name->name]});
    if (object.computed_name != nullptr) tag.attributes.push_back(name_of(*object.computed_name));
    if (is_extension) tag.attributes.push_back(name_of(parts_of(*object.target)[0]));
    if (is_extension && object.target->kind == Value::Kind::all)
      refuse(object.target->span, "only one object can be extended");
    level(tag, object.type->span, [&] {
      if (object.target != nullptr) is_extension ? members(parts_of(*object.target).subspan(1)) : value(*object.target);
      for (const Outline::Item& each : object.items) item(each);
    });
  }

  void item(const Outline::Item& item) {
    if (item.op == Command::Op::construct) return argument("construct", item.values[0]);
    const Tag tag{keyword_of(item.op), {{"name", list_.symbols[item.command->name]}}};
    if (item.values.size() == 1 && item.values[0].kind == Value::Kind::path)
      return with_path(tag, list_.items_of(item.values[0]));
    if (item.values.size() == 1 && item.values[0].kind != Value::Kind::named) return holder(tag, item.values[0]);
    element(tag, [&] {
      for (const Value& each : item.values) each.kind == Value::Kind::named ? argument("argument", each) : value(each);
    });
  }

  void with_path(Tag tag, std::span<const Value> parts) {
    const bool is_short = add_as_attribute(tag, parts.back(), value_shorthand);
    element(tag, [&] {
      members(parts.first(parts.size() - 1));
      if (!is_short) value(parts.back());
    });
  }

  void argument(std::string_view tag, const Value& held) {
    if (held.kind != Value::Kind::named) return holder({tag}, held);
    const std::span<const Value> parts = list_.items_of(held);
    holder({tag, {{"name", list_.symbols[parts[0].index]}}}, parts[1]);
  }

  void holder(Tag tag, const Value& held, const Shorthand& shorthand = value_shorthand) {
    const bool is_short = add_as_attribute(tag, held, shorthand);
    element(tag, [&] {
      if (!is_short) value(held);
    });
  }

  bool add_as_attribute(Tag& tag, const Value& held, const Shorthand& shorthand) {
    if (held.kind == Value::Kind::reference) {
      tag.attributes.push_back({shorthand.reference, list_.symbols[held.index]});
    } else if (held.kind == Value::Kind::word) {
      tag.attributes.push_back({shorthand.word, word_of(held)});
    } else if (held.kind == Value::Kind::quoted && !contains(list_.text_of(held), "\n")) {
      tag.attributes.push_back({shorthand.string, list_.text_of(held)});
    } else {
      return false;
    }
    return true;
  }

  void value(const Value& held) {
    switch (held.kind) {
      case Value::Kind::word:
        return text_element("value", word_of(held));
      case Value::Kind::quoted:
        return text_element("string", list_.text_of(held));
      case Value::Kind::object:
        return object(outline_.object(held));
      case Value::Kind::reference:
      case Value::Kind::member:
        return element({"reference", {name_of(parts_of(held)[0])}}, [&] { members(parts_of(held).subspan(1)); });
      case Value::Kind::all:
        return element({"all", {{"class", list_.symbols[list_.items_of(held)[0].index]}}}, [] {});
      case Value::Kind::list:
        return level({"list"}, held.span, [&] {
          for (const Value& each : list_.items_of(held)) value(each);
        });
      case Value::Kind::map:
        return level({"map"}, held.span, [&] {
          const std::span<const Value> items = list_.items_of(held);
          for (std::size_t i = 0; i < items.size(); i += 2) entry(items[i], items[i + 1]);
        });
      case Value::Kind::env:
        return environment_value(held);
      case Value::Kind::text:
      case Value::Kind::eval:
        return text_element(held.kind == Value::Kind::text ? "text" : "eval", list_.text_of(list_.items_of(held)[0]));
      case Value::Kind::textless:
      case Value::Kind::setting:
      case Value::Kind::preset:
      case Value::Kind::joined:
      case Value::Kind::typed:
      case Value::Kind::distinct:
      case Value::Kind::path:
      case Value::Kind::named:
      case Value::Kind::invalid:
        refuse(held.span, "this value cannot be written in plain XML");
    }
  }

  std::string_view word_of(const Value& word) {
    const std::string_view text = list_.text_of(word);
    if (!can_be_word(text)) {
      refuse(word.span, fmt::format("{} cannot be a bare word in plain XML, as it {}", quote(text),
                                    text.empty() ? "is empty" : "holds a blank"))
          .note("make it a string, which differs only in the overload that it prefers");
    }
    return text;
  }

  [[nodiscard]] std::span<const Value> parts_of(const Value& reference) const {
    return reference.has_items() ? list_.items_of(reference) : std::span(&reference, 1);
  }

  [[nodiscard]] Attribute name_of(const Value& name) const {
    if (name.kind == Value::Kind::text) return {"name-text", list_.text_of(list_.items_of(name)[0])};
    return {"name", list_.symbols[name.index]};
  }

  void members(std::span<const Value> names) {
    for (const Value& member : names) element({"member", {name_of(member)}}, [] {});
  }

  void entry(const Value& key, const Value& held) {
    Tag tag{"entry"};
    const bool is_key_short = add_as_attribute(tag, key, key_shorthand);
    const bool is_short = is_key_short && add_as_attribute(tag, held, value_shorthand);
    element(tag, [&] {
      if (!is_key_short) holder({"key"}, key);
      if (!is_short) value(held);
    });
  }

  void environment_value(const Value& env) {
    const std::span<const Value> parts = list_.items_of(env);
    if (outline_.first_object(parts) != nullptr) {
      refuse(parts[1].span, "the default of <env> cannot define an object")
          .note("define the object before, and refer to it");
    }
    Tag tag{"env", {{"name", list_.text_of(parts[0])}}};
    const bool is_short = parts.size() == 1 || add_as_attribute(tag, parts[1], default_shorthand);
    level(tag, env.span, [&] {
      if (!is_short) holder({"or"}, parts[1]);
    });
  }

  void descend(Span span) {
    if (++depth_ != limits::nesting + 1) return;
    refuse(span, fmt::format("in plain XML, this would be nested past the limit of {} levels", limits::nesting))
        .note("give an inner value a name, and refer to it");
  }

  // An element that counts toward the limit on nesting.
  template <class Content>
  void level(const Tag& tag, Span span, Content content) {
    descend(span);
    element(tag, content);
    --depth_;
  }

  template <class Content>
  void element(const Tag& tag, Content content) {
    open(tag, {});
    out_ += ">\n";
    const std::size_t start = out_.size();
    ++indentation_;
    content();
    --indentation_;
    if (out_.size() == start) {
      out_.replace(start - 2, 2, "/>\n");
    } else {
      out_ += fmt::format("{:{}}</{}>\n", "", 2 * indentation_, tag.name);
    }
  }

  void text_element(std::string_view name, std::string_view text) {
    const bool is_escaped = open({name}, text);
    out_ += '>';
    append(text, is_escaped, false);
    out_ += fmt::format("</{}>\n", name);
  }

  // Writes the start tag but for its `>`, and returns whether the element is escaped.
  bool open(const Tag& tag, std::string_view text) {
    const bool is_escaped = any_character(text, needs_escape) ||
                            std::any_of(tag.attributes.begin(), tag.attributes.end(),
                                        [](const Attribute& each) { return any_character(each.value, needs_escape); });
    out_ += fmt::format("{:{}}<{}", "", 2 * indentation_, tag.name);
    for (const Attribute& attribute : tag.attributes) {
      out_ += fmt::format(" {}=\"", attribute.name);
      append(attribute.value, is_escaped, true);
      out_ += '"';
    }
    if (is_escaped) out_ += " escaped=\"true\"";
    return is_escaped;
  }

  void append(std::string_view text, bool is_escaped, bool is_in_attribute) {
    for (const char c : is_escaped ? escape(text, needs_escape) : std::string(text)) {
      const std::string_view entity = entity_for(c, is_in_attribute);
      entity.empty() ? out_ += c : out_ += entity;
    }
  }

  Fault& refuse(Span span, std::string message) {
    return report_.error(Code::unsupported, list_.place_of(span), std::move(message));
  }

  const CommandList& list_;
  Outline outline_;
  Report& report_;
  std::string out_;
  std::size_t indentation_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

std::string write_plain(const CommandList& list, Report& report) { return Writer(list, report).write(); }

}  // namespace bootstrap::detail::xml
