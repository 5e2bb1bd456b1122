// XML as both of its readers need it: pugixml's tree, with places, and with the checks that pugixml leaves out.
#pragma once

#include <functional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "erasure/arena.hpp"
#include "source/report.hpp"

namespace bootstrap::detail::xml {

struct Text {
  std::string_view text;  // a view into the source if it stands there as it is, else into the text store
  Span span;              // as it is written, without quotes or tags
};

class Document {
 public:
  // Reports all that is not well-formed. Nothing is fetched, and no declared entity is expanded.
  Document(const Source& source, Report& report, Arena& text_store);

  // Empty if the text is not well-formed.
  [[nodiscard]] pugi::xml_node root() const { return root_; }
  [[nodiscard]] const Source& source() const { return source_; }

  // Views into the source, prefix included. The tree's own strings die with it, and still hold their entities.
  [[nodiscard]] std::string_view name_of(pugi::xml_node element) const { return in_source(element.name()); }
  [[nodiscard]] std::string_view name_of(pugi::xml_attribute attribute) const { return in_source(attribute.name()); }
  // Of the name, or of a text node without the blanks around it.
  [[nodiscard]] Span span_of(pugi::xml_node node) const;
  [[nodiscard]] Span span_of(pugi::xml_attribute attribute) const { return span_of(name_of(attribute)); }
  [[nodiscard]] Span span_of(std::string_view in_source) const;

  // Tabs and line ends count as spaces, as XML has it.
  [[nodiscard]] Text value_of(pugi::xml_attribute attribute) const;
  // The text and CDATA before the first child element, joined, with all blanks and without comments. The tree has no
  // nodes for blank text or comments, so a child that is no element is text.
  [[nodiscard]] Text text_of(pugi::xml_node element) const;

 private:
  [[nodiscard]] std::size_t offset_of(const char* in_copy) const {
    return std::string_view(copy_.data(), in_copy).size();
  }
  [[nodiscard]] bool is_in_copy(const char* text) const {
    return std::less_equal<>()(copy_.data(), text) && std::less<>()(text, copy_.data() + copy_.size());
  }
  [[nodiscard]] std::string_view in_source(const char* in_copy) const {
    const std::size_t size = std::char_traits<char>::length(in_copy);
    // An empty string of pugixml's may lie elsewhere.
    return {source_.text().data() + (size > 0 || is_in_copy(in_copy) ? offset_of(in_copy) : 0), size};
  }
  [[nodiscard]] std::size_t end_of_start_tag(pugi::xml_node element) const;

  void report_malformed(const pugi::xml_parse_result& result);
  bool report_odd_character(std::size_t offset);
  void check_top_level();
  void check_doctype(std::string_view doctype);
  void check_comment(std::string_view markup);
  void check_tree();
  // Adds it to `blank` if it only spells blanks, and so is not to stay in the tree.
  void check_text(pugi::xml_node node, std::vector<pugi::xml_node>& blank);
  void check_attributes(pugi::xml_node element);
  void check_entities(std::string_view text);
  Fault& error(Code code, Span span, std::string message);

  const Source& source_;
  Report& report_;
  Arena& text_store_;
  std::string copy_;  // the tree's strings lie in it, each at its offset in the source
  pugi::xml_document tree_;
  pugi::xml_node root_;
  bool declares_entities_ = false;
  std::vector<std::string_view> names_;  // of the attributes of one element
};

constexpr std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace bootstrap::detail::xml
