#pragma once

#include <string_view>

#include "graph/graph.hpp"
#include "source/environment.hpp"

namespace bootstrap::detail {

// Text that a definition has from the environment, or has computed from such text.
struct Secret {
  NodeId node;
  std::string_view variable;
  std::string_view text;
};

// Adds it as user code may repeat it: whole, as the items of a list that it spells, and as a decimal number.
void add_spellings(Secrets& secrets, std::string_view variable, std::string_view text);

}  // namespace bootstrap::detail
