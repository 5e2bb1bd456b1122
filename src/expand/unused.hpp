#pragma once

#include "expand/definition.hpp"
#include "expand/files.hpp"

namespace bootstrap::detail {

// The objects in the blocks that the load has never entered, and those that a format has left out.
//
// One set of options may serve all branches, so each `set` that is for one of their names counts as used.
std::vector<UnusedObject> find_unused_objects(const FileStack& files, const NameTable& names, OverrideIndex& overrides);

}  // namespace bootstrap::detail
