// One element of a plain XML file, with the faults that any element can have.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/xml/document.hpp"
#include "formats/xml/plain_vocabulary.hpp"
#include "program/builder.hpp"

namespace bootstrap::detail::xml {

using Words = std::span<const std::string_view>;

struct PlainFile {
  const Document& document;
  CommandList& list;
  Builder builder;
  std::string_view prefix;  // the root's, with its colon, which every element shares
  std::size_t depth = 0;

  // Reports it if this element would be nested too deeply.
  bool may_descend(pugi::xml_node node);

  Fault& error(Code code, Span span, std::string message) {
    return list.report.error(code, list.place_of(span), std::move(message));
  }
};

class Element {
 public:
  // Reports each attribute that is neither named here nor part of a shorthand.
  Element(PlainFile& file, pugi::xml_node node, std::initializer_list<std::string_view> attributes,
          std::initializer_list<Shorthand> shorthands = {});

  [[nodiscard]] std::string_view tag() const { return tag_of(file_, node_); }
  [[nodiscard]] Span span() const { return file_.document.span_of(node_); }
  [[nodiscard]] bool is_escaped() const { return is_escaped_; }
  // Whether something in it was not understood.
  [[nodiscard]] bool is_damaged() const { return is_damaged_; }

  [[nodiscard]] pugi::xml_attribute attribute(std::string_view name) const;
  // Reports it if it is absent.
  pugi::xml_attribute required(std::string_view name);

  // These give nothing after a fault.
  std::optional<Text> value_of(pugi::xml_attribute attribute);
  Name name_in(pugi::xml_attribute attribute);
  std::optional<Text> text();

  // Reports text, and each element that is not among these.
  std::vector<pugi::xml_node> children(Words allowed);

  // Says nothing if a fault that has been reported may be the cause.
  void report_missing(std::string_view what, std::string note);

  // Empty if it has another prefix than the root.
  static std::string_view tag_of(const PlainFile& file, pugi::xml_node node);

 private:
  void read_escaped_flag(pugi::xml_attribute attribute);
  void report_attribute(pugi::xml_attribute attribute, std::vector<std::string_view> known);
  void report_child(pugi::xml_node child, Words allowed);
  std::optional<Text> unescaped(Text written);

  PlainFile& file_;
  pugi::xml_node node_;
  bool is_escaped_ = false;
  bool is_damaged_ = false;
  std::string_view text_attribute_;  // where text that stands in the element probably belongs
};

}  // namespace bootstrap::detail::xml
