#pragma once

#include "expand/values.hpp"

namespace bootstrap::detail {

// A `set` takes the place of the first `with` of its property, or comes last if there is none.
void apply_settings(Definition& object, std::span<const PropertySetting> settings, ValueExpander& values,
                    NameTable& names, Arena& arena);

// An `extend` must not undo what a `set` has done to its object. `members` lead from that to what is extended.
void yield_to_settings(Definition& extension, std::span<const Operand> members,
                       std::span<const PropertySetting> settings, const NameTable& names);

}  // namespace bootstrap::detail
