#pragma once

#include "catalog/declarations.hpp"
#include "values/literals.hpp"

namespace bootstrap::detail {

Misfit read_enumeration(std::string_view text, const Type& type, const EnumDeclaration& names, Arena& arena,
                        Argument& result);

}  // namespace bootstrap::detail
