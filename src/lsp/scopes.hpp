// Which names a place can see, by the syntax alone. So it also holds for a body that is never expanded.
#pragma once

#include <vector>

#include "lsp/tree.hpp"

namespace bootstrap::detail::lsp {

// A token that defines a name.
struct Definer {
  const Token* token;
  bool is_near;  // it stands in a block that is open at that place
};

// Those of objects and values, or else of defines, that count at this token. The latest comes first.
std::vector<Definer> definers_before(const Tree& tree, const Token& token, bool of_defines);
// The outermost `define` around the node, or the file.
NodeIndex outermost_define(const Tree& tree, NodeIndex node);

// These take the block of a define.
std::vector<NodeIndex> parameters_in(const Tree& tree, NodeIndex define);
// Its last object, or the file.
NodeIndex result_in(const Tree& tree, NodeIndex define);

}  // namespace bootstrap::detail::lsp
