#pragma once

#include <optional>
#include <vector>

#include "graph/graph.hpp"

namespace bootstrap::detail {

struct Fate {
  [[nodiscard]] bool is_built() const { return is_present && !is_replaced; }

  bool is_replaced = false;
  bool is_dropped = false;  // it lies inside something that is replaced or overridden
  bool is_present = false;  // built, or replaced by an object that is wanted
};

// What becomes of each node. With `only`, those nodes are wanted and what they need; without, all that are not on
// demand, but for a `let` that nothing built uses. An `extend` or a part is kept or dropped with what it belongs to.
std::vector<Fate> prune(const Graph& graph, std::span<const Part> parts,
                        const std::optional<std::vector<NodeId>>& only);

}  // namespace bootstrap::detail
