#include "formats/xml/plain_element.hpp"

#include <algorithm>

#include "source/limit_messages.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"

namespace bootstrap::detail::xml {
namespace {

// What editors and other tools add for their own use.
bool is_for_tools(std::string_view name) {
  const std::string_view local = local_name(name);
  return name == "xmlns" || name.starts_with("xmlns:") || name == "xml:space" || name == "xml:lang" ||
         (local != name && (local == "schemaLocation" || local == "noNamespaceSchemaLocation"));
}

std::string nearest_of(std::string_view misspelt, Words known) {
  Nearest nearest(misspelt);
  for (const std::string_view each : known) nearest.consider(each);
  return nearest.best();
}

std::string listed(Words words, std::string_view before, std::string_view after) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    text += fmt::format("{}{}{}{}", i == 0 ? "" : i + 1 < words.size() ? ", " : " and ", before, words[i], after);
  }
  return text;
}

// As those who know Spring would write them.
std::string_view counterpart(std::string_view name) {
  if (name == "bean") return "configure";
  if (name == "property") return "with";
  if (name == "constructor-arg") return "construct";
  if (name == "ref") return "reference";
  if (name == "resource") return "file";
  return name == "id" ? "name" : name;
}

}  // namespace

bool PlainFile::may_descend(pugi::xml_node node) {
  if (depth < limits::nesting) return true;
  error(Code::limit, document.span_of(node), too_deep_message());
  list.is_partial = true;
  return false;
}

Element::Element(PlainFile& file, pugi::xml_node node, std::initializer_list<std::string_view> attributes,
                 std::initializer_list<Shorthand> shorthands)
    : file_(file), node_(node), text_attribute_(shorthands.size() > 0 ? std::rbegin(shorthands)->word : "") {
  for (const pugi::xml_attribute each : node.attributes()) {
    const std::string_view name = file.document.name_of(each);
    const auto has_it = [&](const Shorthand& s) { return name == s.word || name == s.string || name == s.reference; };
    if (name == "escaped") {
      read_escaped_flag(each);
    } else if (std::find(attributes.begin(), attributes.end(), name) == attributes.end() &&
               std::none_of(shorthands.begin(), shorthands.end(), has_it) && !is_for_tools(name)) {
      std::vector<std::string_view> known(attributes);
      for (const Shorthand& s : shorthands) known.insert(known.end(), {s.word, s.string, s.reference});
      report_attribute(each, std::move(known));
    }
  }
}

std::string_view Element::tag_of(const PlainFile& file, pugi::xml_node node) {
  const std::string_view name = file.document.name_of(node);
  return name.starts_with(file.prefix) ? name.substr(file.prefix.size()) : "";
}

void Element::read_escaped_flag(pugi::xml_attribute attribute) {
  const Text flag = file_.document.value_of(attribute);
  is_escaped_ = flag.text == "true";
  if (is_escaped_ || flag.text == "false") return;
  file_.error(Code::syntax, flag.span, fmt::format("expected 'true' or 'false', found {}", quote(flag.text)));
}

void Element::report_attribute(pugi::xml_attribute attribute, std::vector<std::string_view> known) {
  is_damaged_ = true;
  const std::string_view name = file_.document.name_of(attribute);
  Fault& fault = file_.error(Code::syntax, file_.document.span_of(attribute),
                             fmt::format("<{}> has no attribute {}", tag(), quote(name)));
  known.emplace_back("escaped");
  fault.suggest(nearest_of(counterpart(name), known));
  known.pop_back();
  if (fault.suggestion.empty()) fault.note(known.empty() ? "remove it" : "it takes " + listed(known, "'", "'"));
  file_.list.skipped_words.push_back(file_.builder.intern_copy(file_.document.value_of(attribute).text));
}

pugi::xml_attribute Element::attribute(std::string_view name) const {
  for (const pugi::xml_attribute each : node_.attributes()) {
    if (file_.document.name_of(each) == name) return each;
  }
  return {};
}

pugi::xml_attribute Element::required(std::string_view name) {
  const pugi::xml_attribute found = attribute(name);
  if (!found) report_missing(fmt::format("'{}'", name), fmt::format("write <{} {}=\"...\">", tag(), name));
  return found;
}

void Element::report_missing(std::string_view what, std::string note) {
  if (!is_damaged_)
    file_.error(Code::syntax, span(), fmt::format("this <{}> has no {}", tag(), what)).note(std::move(note));
}

std::optional<Text> Element::value_of(pugi::xml_attribute attribute) {
  return attribute ? unescaped(file_.document.value_of(attribute)) : std::nullopt;
}

Name Element::name_in(pugi::xml_attribute attribute) {
  const std::optional<Text> name = value_of(attribute);
  if (!name) return {no_symbol, span()};
  if (name->text.empty()) file_.error(Code::bad_name, file_.document.span_of(attribute), "a name cannot be empty");
  return {file_.builder.intern_copy(name->text), name->span};
}

std::optional<Text> Element::text() {
  bool has_elements = false;
  for (const pugi::xml_node child : node_.children()) {
    if (child.type() != pugi::node_element) continue;
    has_elements = true;
    file_
        .error(Code::syntax, file_.document.span_of(child),
               fmt::format("<{}> holds only text, and no element {}", tag(), quote(file_.document.name_of(child))))
        .note("if it is part of the text, write &lt; for '<', or put the text in <![CDATA[ ]]>");
  }
  return has_elements ? std::nullopt : unescaped(file_.document.text_of(node_));
}

std::optional<Text> Element::unescaped(Text written) {
  if (!is_escaped_ || !contains(written.text, "\\")) return written;
  const Unescaped result = unescape(written.text, Escapes::all);
  if (result.bad_escape.empty()) return Text{file_.list.text_store->copy(result.text), written.span};
  file_
      .error(Code::bad_escape, file_.list.source->span_of(result.bad_escape, written.span),
             fmt::format("{} is not an escape", quote(result.bad_escape)))
      .note(R"(the escapes are \" \\ \t \n \0 and \{324}, which takes the decimal number of a Unicode character)");
  return std::nullopt;
}

std::vector<pugi::xml_node> Element::children(Words allowed) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : node_.children()) {
    if (child.type() != pugi::node_element) {
      if (trim(child.value()).empty()) continue;
      is_damaged_ = true;
      if (const char32_t code = first_character(trim(child.value())).code; is_unusual_space(code)) {
        file_.error(Code::odd_character, file_.document.span_of(child), unusual_space_message(code));
        continue;
      }
      const bool holds_values = std::find(allowed.begin(), allowed.end(), "value") != allowed.end();
      file_.error(Code::syntax, file_.document.span_of(child), fmt::format("<{}> cannot hold text", tag()))
          .note(!text_attribute_.empty() ? fmt::format("if it is a value, write {}=\"...\"", text_attribute_)
                : holds_values           ? "put each value in <value> or <string>"
                                         : "if it is a comment, put it in <!-- -->");
    } else if (std::find(allowed.begin(), allowed.end(), tag_of(file_, child)) == allowed.end()) {
      report_child(child, allowed);
    } else {
      found.push_back(child);
    }
  }
  return found;
}

void Element::report_child(pugi::xml_node child, Words allowed) {
  is_damaged_ = true;
  const std::string_view name = file_.document.name_of(child);
  Fault& fault = file_.error(Code::syntax, file_.document.span_of(child),
                             fmt::format("<{}> cannot hold the element {}", tag(), quote(name)));
  if (const std::string meant = nearest_of(counterpart(local_name(name)), allowed); !meant.empty()) {
    fault.suggest(std::string(file_.prefix) + meant);
  } else {
    fault.note(allowed.empty() ? "it holds no elements" : "it holds " + listed(allowed, "<", ">"));
  }
  // It is not read, and may have been meant to define names.
  const auto is_element = [](pugi::xml_node inner) { return inner.type() == pugi::node_element; };
  file_.list.is_partial |=
      child.find_child(is_element) || local_name(name) == "import" || fault.suggestion.ends_with("import");
  for (const pugi::xml_attribute each : child.attributes()) {
    file_.list.skipped_words.push_back(file_.builder.intern_copy(file_.document.value_of(each).text));
  }
}

}  // namespace bootstrap::detail::xml
