// Fits values whose type a file has said.
#pragma once

#include "fit/matcher.hpp"

namespace bootstrap::detail {

// Whether the parameter has just the type of that name: a Declared one, or a class or an enum by the last part of its
// name.
bool has_declared_type(const Catalog& catalog, Parameter parameter, std::string_view name);

// A typed literal, to a number, a character or text. It must be valid as its own type too.
bool match_declared(Matcher& matcher, const Operand& literal, const Type& type, Match& result);

}  // namespace bootstrap::detail
