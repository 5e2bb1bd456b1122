#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/boot/syntax.hpp"

namespace bootstrap::detail::lsp {

using boot::Role;
using Token = boot::SyntaxToken;
using NodeKind = boot::SyntaxNode::Kind;
using NodeIndex = std::uint32_t;

// Ways through the syntax of a source that outlives it.
class Tree {
 public:
  explicit Tree(const Source& source) : source_(source), syntax_(boot::syntax_of(source)) {}

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const std::vector<Token>& tokens() const { return syntax_.tokens; }
  [[nodiscard]] std::size_t node_count() const { return syntax_.nodes.size(); }
  [[nodiscard]] NodeKind kind_of(NodeIndex node) const { return syntax_.nodes[node].kind; }
  [[nodiscard]] NodeIndex parent_of(NodeIndex node) const { return syntax_.nodes[node].parent; }
  [[nodiscard]] Span span_of(NodeIndex node) const { return syntax_.span_of(syntax_.nodes[node]); }
  [[nodiscard]] std::string_view text_of(const Token& token) const { return source_.text(token.span); }
  // Without its quotes and escapes, and in NFC.
  [[nodiscard]] std::string name_of(const Token& token) const;

  // The token that holds this byte. This and the next may give null.
  [[nodiscard]] const Token* token_at(std::uint32_t offset) const;
  // For a cursor, which may also be just after a word.
  [[nodiscard]] const Token* token_near(std::uint32_t offset) const;
  // The node's own tokens in that role, without those of the nodes in it.
  [[nodiscard]] std::vector<const Token*> tokens_in(NodeIndex node, Role role) const;
  [[nodiscard]] const Token* token_in(NodeIndex node, Role role) const;
  // What an `extend` names, or the method that makes an object. Else the file.
  [[nodiscard]] NodeIndex target_of(NodeIndex object) const {
    const bool has_one =
        object + 1 < node_count() && parent_of(object + 1) == object && kind_of(object + 1) == NodeKind::reference;
    return has_one && (kind_of(object) == NodeKind::object || kind_of(object) == NodeKind::extend) ? object + 1 : 0;
  }
  // The nodes that have the same parent and come before this one.
  [[nodiscard]] std::vector<NodeIndex> siblings_before(NodeIndex node) const;
  // This node or the nearest around it that is of one of these kinds, else the file.
  [[nodiscard]] NodeIndex enclosing(NodeIndex node, std::initializer_list<NodeKind> kinds) const;

 private:
  const Source& source_;
  boot::Syntax syntax_;
};

constexpr bool is_punctuation(Role role) { return role >= Role::opening_bracket && role <= Role::dot; }
constexpr bool is_name(Role role) { return role >= Role::class_name && role <= Role::member; }

// A name, or a word that is a value, in quotes where it needs them in that role.
std::string written_as(Role role, std::string_view name);

}  // namespace bootstrap::detail::lsp
