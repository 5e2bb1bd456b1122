// Finds with libclang what would not compile. It has the headers compiled already, so a round of trials costs a
// fraction of one with the user's compiler, which then has little left to find.
#pragma once

#include "reflect/libclang.hpp"
#include "reflect/model.hpp"

namespace bootstrap::detail::reflect {

void screen(Model& model, Unit& unit);

}  // namespace bootstrap::detail::reflect
