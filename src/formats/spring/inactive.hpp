#pragma once

#include "formats/spring/elements.hpp"
#include "formats/spring/locations.hpp"

namespace bootstrap::detail::spring {

// One set of options may serve all profiles. So the keys and profiles that only this one names, itself or in the files
// that it would read, are no unknown options.
void note_what_is_named_in(pugi::xml_node inactive, const Location& file, Model& model);

// Lists the classes and members that the beans of a profile name, where that is off. It reports nothing, and passes
// over each name that needs a placeholder or another bean.
void list_inactive_beans(const Element& beans, Elements& elements, Model& model);

}  // namespace bootstrap::detail::spring
