#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lsp/analysis.hpp"
#include "lsp/tree.hpp"

namespace bootstrap::detail::lsp {

// A name that a reference may use.
struct Named {
  std::string_view name;
  Binding binding;
};

// One .boot document within an analysis: from its syntax to what the check made of it.
//
// Where a function takes a tree, that may also be one of a text that only starts as the document does.
class View {
 public:
  // Nothing for a document of another format.
  static std::optional<View> of(const Document& document, const Analysis& analysis);

  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] const Analysis& analysis() const { return analysis_; }
  [[nodiscard]] const Schedule& schedule() const { return analysis_.schedule(); }
  [[nodiscard]] const Vocabulary& vocabulary() const { return analysis_.vocabulary(); }
  [[nodiscard]] const Source& source() const { return *file_.list->source; }
  [[nodiscard]] const Lines& lines() const { return analysis_.lines_of(source()); }
  [[nodiscard]] const Tree& tree() const { return tree_; }

  // The index of the schedule's definition that this node is a part of.
  [[nodiscard]] std::uint32_t definition_at(const Tree& tree, NodeIndex node) const;
  // Those that are defined before that definition and not hidden, the latest first.
  [[nodiscard]] std::vector<Named> names_before(std::uint32_t definition) const;
  [[nodiscard]] std::optional<Named> find_name(std::string_view name, std::uint32_t definition) const;
  // What a token of this document defines or refers to. In a template or expression, that is the word at the offset.
  [[nodiscard]] std::optional<Named> name_at(const Token& token, std::uint32_t offset) const;

  // The class of the object around this node.
  [[nodiscard]] Vocabulary::Choice class_at(const Tree& tree, NodeIndex node) const;
  // These two give null where there is no registered class.
  [[nodiscard]] const Class* class_of(Binding binding) const;
  [[nodiscard]] const Class* class_before(const Tree& tree, const Token& member) const;

 private:
  View(const Document& document, const Analysis& analysis, const Analysis::File& file)
      : document_(document), analysis_(analysis), file_(file), tree_(*file.list->source) {}

  const Document& document_;
  const Analysis& analysis_;
  const Analysis::File& file_;
  Tree tree_;
};

// What a token in the role of a property, method or member stands for in that class.
Overloads overloads_of(const Class& type, Role role, std::string_view name);

}  // namespace bootstrap::detail::lsp
