// One Spring file's elements and attributes, with their prefixes resolved. What no reader takes is reported here.
#pragma once

#include <array>
#include <span>
#include <unordered_map>

#include "formats/spring/model.hpp"
#include "formats/xml/document.hpp"

namespace bootstrap::detail::spring {

using xml::Text;

enum class Space : std::uint8_t { beans, util, context, p, c, ignored, foreign };

struct Element {
  pugi::xml_node node;
  Space space;
  std::string_view name;  // without its prefix
  Span span;

  [[nodiscard]] bool is(std::string_view wanted) const { return space == Space::beans && name == wanted; }
};

// An attribute that is absent has no text at all, not even an empty one.
constexpr bool is_given(const Text& attribute) { return attribute.text.data() != nullptr; }

// A `p:` or `c:` attribute.
struct Shortcut {
  Space space;
  Text name, value;
};

class Elements {
 public:
  // `offset` is where the file starts among the model's spans.
  Elements(const xml::Document& document, std::uint32_t offset, Model& model);

  // Prefixes that an element declares hold until it is left.
  Element enter(pugi::xml_node node);
  void leave(const Element& element);

  // Skips descriptions, and reports text and other namespaces. False if it reported any.
  template <class Visit>
  bool for_each_child(const Element& parent, const Visit& visit) {
    bool is_whole = true;
    for (pugi::xml_node node = parent.node.first_child(); node && !model_.list.report.is_full();
         node = node.next_sibling()) {
      if (node.type() != pugi::node_element) {
        report_text(node, parent);
        is_whole = false;
        continue;
      }
      const Element child = enter(node);
      if (child.space > Space::context) {
        report_foreign(child);
        is_whole = false;
      } else if (!child.is("description")) {
        visit(child);
      }
      leave(child);
    }
    return is_whole;
  }

  // The values of those attributes, in that order. Any other is reported, unless it goes to `shortcuts`.
  template <std::size_t count>
  std::array<Text, count> attributes(const Element& element, const std::array<std::string_view, count>& names,
                                     std::vector<Shortcut>* shortcuts = nullptr) {
    std::array<Text, count> values{};
    read_attributes(element, names, values, shortcuts);
    return values;
  }

  // For an element that holds text alone.
  Text text_of(const Element& element);
  void expect_no_children(const Element& element);
  void report_unexpected(const Element& element, const Element& parent, std::span<const std::string_view> expected);
  // "<util:list>", as it is written.
  [[nodiscard]] std::string tag_of(const Element& element) const;

  // These two report nothing.
  [[nodiscard]] Text attribute(const Element& element, const char* name) const;
  std::vector<Text> shortcut_names(const Element& element, Space space);

 private:
  struct Binding {
    std::string_view prefix;
    Space hidden;
    pugi::xml_node element;
  };

  [[nodiscard]] Span shifted(Span span) const { return {span.begin + offset_, span.end + offset_}; }
  [[nodiscard]] Text shifted(Text text) const { return {text.text, shifted(text.span)}; }
  void declare_prefixes(pugi::xml_node node);
  Space& space_of(std::string_view prefix);
  void read_attributes(const Element& element, std::span<const std::string_view> names, std::span<Text> values,
                       std::vector<Shortcut>* shortcuts);
  void other_attribute(const Element& element, pugi::xml_attribute attribute, std::span<const std::string_view> names,
                       std::vector<Shortcut>* shortcuts);
  void report_text(pugi::xml_node text, const Element& parent);
  void report_foreign(const Element& element);

  const xml::Document& document_;
  std::uint32_t offset_;
  Model& model_;
  std::size_t end_of_declarations_ = 0;  // no element after it declares a prefix; mostly that is all but the root
  Space default_space_ = Space::beans;
  std::unordered_map<std::string_view, Space> spaces_;
  std::vector<Binding> bindings_;
};

template <class... Names>
constexpr std::array<std::string_view, sizeof...(Names)> names(Names... spellings) {
  return {spellings...};
}

}  // namespace bootstrap::detail::spring
