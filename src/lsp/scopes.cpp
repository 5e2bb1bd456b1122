#include "lsp/scopes.hpp"

#include <algorithm>

namespace bootstrap::detail::lsp {

namespace {

bool starts_with(const Tree& tree, NodeIndex block, std::string_view keyword) {
  const Token* first = tree.kind_of(block) == NodeKind::block ? tree.token_at(tree.span_of(block).begin) : nullptr;
  return first != nullptr && tree.text_of(*first) == keyword;
}

bool has_scope(const Tree& tree, NodeIndex block) {
  return starts_with(tree, block, "define") || starts_with(tree, block, "for");
}

// The blocks around a definer, innermost first. A define is not inside itself.
std::vector<NodeIndex> blocks_around(const Tree& tree, const Token& token) {
  std::vector<NodeIndex> blocks;
  NodeIndex node = token.role == Role::define_name ? tree.parent_of(tree.parent_of(token.node)) : token.node;
  for (; node != 0; node = tree.parent_of(node)) {
    if (tree.kind_of(node) == NodeKind::block) blocks.push_back(node);
  }
  return blocks;
}

}  // namespace

std::vector<Definer> definers_before(const Tree& tree, const Token& token, bool of_defines) {
  std::vector<bool> is_open(tree.node_count());
  for (NodeIndex node = token.node; node != 0; node = tree.parent_of(node)) is_open[node] = true;
  // The blocks whose present branch starts after the token that is looked at.
  std::vector<bool> is_past_branch(tree.node_count());
  std::vector<Definer> found;
  for (const Token* next = &token; next-- != tree.tokens().data();) {
    if (next->role == Role::statement_keyword && tree.kind_of(next->node) == NodeKind::header)
      is_past_branch[tree.parent_of(next->node)] = true;
    const bool defines =
        of_defines ? next->role == Role::define_name : next->role == Role::object_name || next->role == Role::let_name;
    if (!defines || is_open[of_defines ? tree.parent_of(next->node) : next->node]) continue;
    const std::vector<NodeIndex> blocks = blocks_around(tree, *next);
    const auto hides = [&](NodeIndex block) {
      return is_open[block] ? bool(is_past_branch[block]) : has_scope(tree, block);
    };
    const auto is_around = [&](NodeIndex block) { return bool(is_open[block]); };
    if (std::none_of(blocks.begin(), blocks.end(), hides))
      found.push_back({next, std::any_of(blocks.begin(), blocks.end(), is_around)});
  }
  return found;
}

NodeIndex outermost_define(const Tree& tree, NodeIndex node) {
  NodeIndex found = 0;
  for (; node != 0; node = tree.parent_of(node)) found = starts_with(tree, node, "define") ? node : found;
  return found;
}

std::vector<NodeIndex> parameters_in(const Tree& tree, NodeIndex define) {
  std::vector<NodeIndex> parameters;
  for (NodeIndex node = define + 1; node < tree.node_count() && tree.parent_of(node) >= define; ++node) {
    if (tree.parent_of(node) == define && tree.kind_of(node) == NodeKind::takes) parameters.push_back(node);
  }
  return parameters;
}

NodeIndex result_in(const Tree& tree, NodeIndex define) {
  NodeIndex result = 0;
  for (NodeIndex node = define + 1; node < tree.node_count() && tree.parent_of(node) >= define; ++node) {
    if (tree.kind_of(node) != NodeKind::object) continue;
    NodeIndex parent = tree.parent_of(node);
    while (starts_with(tree, parent, "if")) parent = tree.parent_of(parent);
    if (parent == define) result = node;
  }
  return result;
}

}  // namespace bootstrap::detail::lsp
