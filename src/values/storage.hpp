#pragma once

#include <memory>
#include <vector>

#include "erasure/arena.hpp"
#include "erasure/arguments.hpp"
#include "source/source.hpp"

namespace bootstrap::detail {

// Owns the text and the constants that values point to. An object that outlives its load keeps it, so it holds no
// object of a load or of the program.
struct Storage {
  Arena arena;
  std::vector<Owner> constants;
  std::vector<Recipe> recipes;  // of the constant arguments
  std::vector<std::shared_ptr<const Source>> sources;
  std::vector<std::shared_ptr<const Arena>> texts;
  std::vector<std::shared_ptr<const Storage>> others;  // that it points into
};

}  // namespace bootstrap::detail
