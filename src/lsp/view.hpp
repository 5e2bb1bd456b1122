#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lsp/analysis.hpp"
#include "lsp/tree.hpp"

namespace bootstrap::detail::lsp {

// A name that a reference may use.
struct Named {
  std::string name;
  Place place;
  bool is_object;
  Binding binding{};            // none for one that only the syntax tells of
  const Class* type = nullptr;  // of its object
};

struct DefineName {
  std::string name;
  Place place;
  const Tree* tree;  // null for one in XML
  NodeIndex block;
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
  // Those that count at this token and are not hidden, the latest first.
  [[nodiscard]] std::vector<Named> names_before(const Tree& tree, const Token& token) const;
  [[nodiscard]] std::vector<DefineName> defines_before(const Tree& tree, const Token& token) const;
  // The one that a class name stands for, or that the token defines.
  [[nodiscard]] std::optional<DefineName> define_at(const Tree& tree, const Token& token) const;
  // What a token of this document defines or refers to. In a template or expression, that is the word at the offset.
  [[nodiscard]] std::optional<Named> name_at(const Token& token, std::uint32_t offset) const;

  // The class of the object around this node. For a maker, the constructors are its methods.
  [[nodiscard]] Vocabulary::Choice class_at(const Tree& tree, NodeIndex node, std::size_t depth = 0) const;
  // The define that the object around this node is a use of.
  [[nodiscard]] std::optional<DefineName> define_of(const Tree& tree, NodeIndex node) const;
  // The class that a member, property or method is looked up in, or null.
  [[nodiscard]] const Class* class_before(const Tree& tree, const Token& member) const;

 private:
  View(const Document& document, const Analysis& analysis, const Analysis::File& file)
      : document_(document), analysis_(analysis), file_(file), tree_(analysis.tree_of(*file.list->source)) {}

  [[nodiscard]] std::optional<Named> find_name(const Tree& tree, const Token& token, std::string_view name,
                                               std::size_t depth) const;
  [[nodiscard]] Named name_of(const Tree& tree, const Token& definer, std::size_t depth) const;
  [[nodiscard]] std::uint32_t end_of_sight(const Tree& tree, const Token& token) const;
  [[nodiscard]] const Class* class_after(const Class* type, const Tree& tree, std::span<const Token* const> members,
                                         const Token* end) const;
  [[nodiscard]] const Source& source_of(const Tree& tree) const {
    return analysis_.find_file(tree.source()) != nullptr ? tree.source() : source();
  }

  const Document& document_;
  const Analysis& analysis_;
  const Analysis::File& file_;
  const Tree& tree_;
};

// The parameter of a define that a label of this document names.
std::optional<Named> parameter_at(const View& view, const Token& label);
// A part of a path is a member but for the last, and the last one of a maker is a method.
Role role_in_class(const Tree& tree, const Token& token);
// What a token in the role of a property, method or member stands for in that class.
Overloads overloads_of(const Class& type, Role role, std::string_view name);

}  // namespace bootstrap::detail::lsp
