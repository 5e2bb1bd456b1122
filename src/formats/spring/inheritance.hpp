#pragma once

#include "formats/spring/model.hpp"

namespace bootstrap::detail::spring {

// Gives a bean what its parents have, once. Aliases must have been resolved.
void inherit(Bean& bean, Model& model);

// The items of a set without repeats; those of a map with the last value of each key, in the place of its first.
std::vector<Node> distinct_items(const Node& collection, Model& model);

}  // namespace bootstrap::detail::spring
