#pragma once

#include "formats/spring/elements.hpp"

namespace bootstrap::detail::spring {

// Lists the classes and members that the beans of a profile name, where that is off. It reports nothing, and passes
// over each name that needs a placeholder or another bean.
void list_inactive_beans(const Element& beans, Elements& elements, Model& model);

}  // namespace bootstrap::detail::spring
