#pragma once

#include <algorithm>
#include <array>
#include <functional>

#include "formats/xml/plain_element.hpp"

namespace bootstrap::detail::xml {

using Nodes = std::span<const pugi::xml_node>;

inline constexpr std::array<std::string_view, 10> value_tags{"value", "string", "reference", "configure", "list",
                                                             "map",   "env",    "text",      "eval",      "all"};

constexpr auto value_tags_and(std::string_view tag) {
  std::array<std::string_view, value_tags.size() + 1> tags{tag};
  std::copy(value_tags.begin(), value_tags.end(), tags.begin() + 1);
  return tags;
}

bool has_shorthand(const Element& element, const Shorthand& shorthand);

// The values of plain XML. Each function that reads one pushes exactly one, which is invalid after a fault.
class ValueReader {
 public:
  ValueReader(PlainFile& file, std::function<void(pugi::xml_node)> nested_object)
      : file_(file), nested_object_(std::move(nested_object)) {}

  void value(pugi::xml_node node);
  // The one value that an attribute of the shorthand or one of these children gives.
  void held_value(Element& element, Nodes children, const Shorthand& shorthand = value_shorthand);
  // The shorthand, or an element of the shorthand's name that holds the value.
  void wrapped_value(Element& element, Nodes wrappers, const Shorthand& shorthand);
  // A reference to the element's name and these <member> elements.
  void path(Element& element, Nodes members);
  // Each as a reference.
  void push_members(Nodes members);
  // Where the element's `name-text` is, if it has one.
  std::optional<Span> computed_name(Element& element);
  void invalidate(Builder::Mark start, Span span);

 private:
  void reference(pugi::xml_node node);
  void all_of_class(pugi::xml_node node);
  void code(pugi::xml_node node, Value::Kind kind);
  void collection(pugi::xml_node node, Value::Kind kind);
  void entry(pugi::xml_node node);
  void environment_value(pugi::xml_node node);
  void push_reference(Name name);
  void push_literal(const std::optional<Text>& text, bool is_bare);
  void push_text(Value::Kind kind, const Text& text);
  [[nodiscard]] bool is_as_written(const Text& text) const;
  [[nodiscard]] std::string_view tag_of(pugi::xml_node node) const { return Element::tag_of(file_, node); }

  PlainFile& file_;
  Builder& builder_ = file_.builder;
  std::function<void(pugi::xml_node)> nested_object_;
};

}  // namespace bootstrap::detail::xml
