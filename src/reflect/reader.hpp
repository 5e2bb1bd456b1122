// Reads the chosen classes, and the bases, enums and aggregates that they need.
#pragma once

#include "reflect/definitions.hpp"
#include "reflect/model.hpp"
#include "reflect/selection.hpp"

namespace bootstrap::detail::reflect {

// Throws std::runtime_error if something that the user named is not there.
Model read_headers(Unit& unit, Selection& selection, Definitions& definitions);

}  // namespace bootstrap::detail::reflect
