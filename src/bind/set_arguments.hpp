#pragma once

#include "bind/members.hpp"
#include "expand/definition.hpp"

namespace bootstrap::detail {

// A `set` for which the class has no property takes the place of the argument with that name, if there is one. The
// item holds the arguments, for one of these overloads.
void move_settings_to_arguments(Definition& definition, const Item& arguments, const Class* type,
                                const Overloads& overloads, const NameTable& names);

}  // namespace bootstrap::detail
