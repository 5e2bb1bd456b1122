#pragma once

#include <optional>

#include "erasure/arena.hpp"
#include "values/operand.hpp"

namespace bootstrap::detail {

// The list or map that a literal's text spells, such as [a,b] or {x: 1}. It holds literals only: no word in it is a
// keyword or a comment, so that text from outside the file stays data.
std::optional<Operand> read_spelled_list(const Operand& literal, Arena& arena, bool* is_too_deep = nullptr);

}  // namespace bootstrap::detail
