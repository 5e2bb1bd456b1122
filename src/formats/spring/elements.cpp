#include "formats/spring/elements.hpp"

#include <algorithm>

#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {
namespace {

Space space_at(std::string_view uri) {
  if (uri.empty()) return Space::beans;
  if (uri.ends_with("://www.w3.org/2001/XMLSchema-instance")) return Space::ignored;
  if (uri.ends_with("://www.springframework.org/schema/beans")) return Space::beans;
  if (uri.ends_with("://www.springframework.org/schema/util")) return Space::util;
  if (uri.ends_with("://www.springframework.org/schema/context")) return Space::context;
  if (uri.ends_with("://www.springframework.org/schema/p")) return Space::p;
  return uri.ends_with("://www.springframework.org/schema/c") ? Space::c : Space::foreign;
}

std::string_view prefix_of(std::string_view name) {
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (name[at] == ':') return name.substr(0, at);
  }
  return {};
}

bool declares_prefix(std::string_view attribute) {
  return attribute.starts_with("xmlns") && (attribute.size() == 5 || attribute[5] == ':');
}

// For what Spring has and we have not.
std::string_view instead_of(std::string_view name) {
  if (name == "component-scan" || name == "annotation-config") {
    return "register the classes in C++, and write a <bean> for each object";
  }
  if (name == "property-placeholder") return "write it directly in <beans>, in the namespace of context:";
  if (name == "property-override") return "pass the file with --set-file, which takes bean.property=value";
  if (name == "lookup-method" || name == "replaced-method") return "override the method in a C++ class, and use that";
  if (name == "qualifier") return "it serves autowiring alone; remove it, and refer to the bean by its name";
  if (name == "meta") return "remove it, or make it a <property>";
  if (name == "property-path") return "import a .boot file that has: let NAME reference bean.member";
  return {};
}

}  // namespace

// The usual prefixes work undeclared too.
Elements::Elements(const xml::Document& document, std::uint32_t offset, Model& model)
    : document_(document), offset_(offset), model_(model), spaces_{{"p", Space::p},         {"c", Space::c},
                                                                   {"util", Space::util},   {"context", Space::context},
                                                                   {"xml", Space::ignored}, {"xsi", Space::ignored}} {
  const std::string_view text = document.source().text();
  for (std::size_t at = text.find("xmlns"); at != std::string_view::npos; at = text.find("xmlns", at + 1)) {
    end_of_declarations_ = at;
  }
}

Space& Elements::space_of(std::string_view prefix) {
  return prefix.empty() ? default_space_ : spaces_.try_emplace(prefix, Space::foreign).first->second;
}

void Elements::declare_prefixes(pugi::xml_node node) {
  for (const pugi::xml_attribute attribute : node.attributes()) {
    if (!declares_prefix(document_.name_of(attribute))) continue;
    const std::string_view name = document_.name_of(attribute);
    const std::string_view prefix = name.substr(std::min(name.size(), sizeof "xmlns"));
    bindings_.push_back({prefix, std::exchange(space_of(prefix), space_at(document_.value_of(attribute).text)), node});
  }
}

Element Elements::enter(pugi::xml_node node) {
  const std::string_view name = document_.name_of(node);
  const Span span = document_.span_of(name);
  if (span.begin < end_of_declarations_) declare_prefixes(node);
  const std::string_view prefix = prefix_of(name);
  Element element{node, space_of(prefix), name.substr(prefix.empty() ? 0 : prefix.size() + 1), shifted(span)};
  if (element.space == Space::context && element.name != "property-placeholder") element.space = Space::foreign;
  return element;
}

void Elements::leave(const Element& element) {
  for (; !bindings_.empty() && bindings_.back().element == element.node; bindings_.pop_back()) {
    space_of(bindings_.back().prefix) = bindings_.back().hidden;
  }
}

void Elements::read_attributes(const Element& element, std::span<const std::string_view> names, std::span<Text> values,
                               std::vector<Shortcut>* shortcuts) {
  // Each question to pugixml is a call into its library, so the empty name serves to find the end.
  for (pugi::xml_attribute attribute = element.node.first_attribute();; attribute = attribute.next_attribute()) {
    const std::string_view name = document_.name_of(attribute);
    if (name.empty()) break;
    std::size_t at = 0;
    while (at < names.size() &&
           !std::equal(name.begin(), name.end(), names[at].begin(), names[at].end(), std::equal_to()))
      ++at;
    if (at < names.size()) {
      values[at] = shifted(document_.value_of(attribute));
    } else if (!declares_prefix(name)) {
      other_attribute(element, attribute, names, shortcuts);
    }
  }
}

void Elements::other_attribute(const Element& element, pugi::xml_attribute attribute,
                               std::span<const std::string_view> names, std::vector<Shortcut>* shortcuts) {
  const std::string_view name = document_.name_of(attribute);
  const Span span = shifted(document_.span_of(attribute));
  const Space space = prefix_of(name).empty() ? Space::beans : space_of(prefix_of(name));
  if (space == Space::ignored) return;
  if (shortcuts != nullptr && (space == Space::p || space == Space::c)) {
    const std::string_view local = xml::local_name(name);
    shortcuts->push_back({space, {local, shifted(document_.span_of(local))}, shifted(document_.value_of(attribute))});
    return;
  }
  Nearest nearest(name);
  for (const std::string_view known : names) nearest.consider(known);
  if (!nearest.best().empty()) {
    model_.error(Code::syntax, span, fmt::format("{} has no attribute {}", tag_of(element), quote(name)))
        .suggest(nearest.best());
    return;
  }
  const std::vector<std::string> all(names.begin(), names.end());
  model_.unsupported(span, fmt::format("the attribute {} of {}", quote(name), tag_of(element)),
                     all.empty() ? "remove it" : "remove it; the attributes here are: " + join(all, ", "));
}

Text Elements::text_of(const Element& element) {
  for (pugi::xml_node node = element.node.first_child(); node; node = node.next_sibling()) {
    if (node.type() != pugi::node_element) continue;
    model_.error(Code::syntax, shifted(document_.span_of(node)), tag_of(element) + " holds text alone")
        .note("write '&lt;' for '<', or use a CDATA section");
    break;
  }
  return shifted(document_.text_of(element.node));
}

void Elements::expect_no_children(const Element& element) {
  for_each_child(element, [&](const Element& child) { report_unexpected(child, element, {}); });
}

std::string Elements::tag_of(const Element& element) const {
  const std::string quoted = quote(document_.name_of(element.node));
  return fmt::format("<{}>", std::string_view(quoted).substr(1, quoted.size() - 2));
}

void Elements::report_text(pugi::xml_node text, const Element& parent) {
  if (const char32_t code = first_character(trim(text.value())).code; is_unusual_space(code)) {
    model_.error(Code::odd_character, shifted(document_.span_of(text)), unusual_space_message(code));
    return;
  }
  model_.error(Code::syntax, shifted(document_.span_of(text)), tag_of(parent) + " holds no text")
      .note(parent.is("beans") || parent.is("bean") ? "" : "put the text in <value>");
}

void Elements::report_foreign(const Element& element) {
  const std::string_view instead = instead_of(element.name);
  model_.unsupported(
      element.span, tag_of(element),
      instead.empty()
          ? "only beans, p, c, util and context:property-placeholder are read; write a <bean> for what it makes"
          : std::string(instead));
  if (const std::string_view id = element.node.attribute("id").value(); !id.empty()) {
    model_.list.skipped_words.push_back(model_.builder.intern_copy(id));
  }
}

void Elements::report_unexpected(const Element& element, const Element& parent,
                                 std::span<const std::string_view> expected) {
  if (element.space != Space::beans || !instead_of(element.name).empty()) return report_foreign(element);
  Nearest nearest(element.name);
  for (const std::string_view known : expected) nearest.consider(known);
  Fault& fault =
      model_.error(Code::syntax, element.span, fmt::format("{} cannot hold {}", tag_of(parent), tag_of(element)));
  if (!nearest.best().empty() || expected.empty()) {
    fault.suggest(nearest.best());
  } else {
    fault.note("it holds: " + join(std::vector<std::string>(expected.begin(), expected.end()), ", "));
  }
  model_.list.is_partial |= parent.is("beans");
}

Text Elements::attribute(const Element& element, const char* name) const {
  const pugi::xml_attribute found = element.node.attribute(name);
  return found ? shifted(document_.value_of(found)) : Text();
}

std::vector<Text> Elements::shortcut_names(const Element& element, Space space) {
  std::vector<Text> found;
  for (const pugi::xml_attribute attribute : element.node.attributes()) {
    const std::string_view name = document_.name_of(attribute);
    if (!prefix_of(name).empty() && space_of(prefix_of(name)) == space)
      found.push_back(shifted(Text{xml::local_name(name), document_.span_of(attribute)}));
  }
  return found;
}

}  // namespace bootstrap::detail::spring
