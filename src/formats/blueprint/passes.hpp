// The steps from a Tree to commands, in the order in which they are taken.
#pragma once

#include <span>
#include <vector>

#include "formats/blueprint/tree.hpp"

namespace bootstrap::detail::blueprint {

// One object needs another.
struct Use {
  std::uint32_t user;
  std::uint32_t used;
  Span span;
  std::uint32_t item = no_index;  // the node that says so, if one does
};

// Gives each identifier its meaning.
std::vector<Use> resolve(Tree& tree, CommandList& list);

// Decides which objects are built for each use of the file's template.
void assign_sections(Tree& tree, std::span<const Use> uses);

// Moves the items that would close a ring into extensions, and adds what those need to `uses`.
void open_rings(Tree& tree, std::vector<Use>& uses, CommandList& list);

// The objects that are not nested, each after those that it needs, and with the body of each define in one piece.
std::vector<std::uint32_t> sort_objects(Tree& tree, std::vector<Use> uses, CommandList& list);

void emit(Tree& tree, std::span<const std::uint32_t> order, CommandList& list);

}  // namespace bootstrap::detail::blueprint
