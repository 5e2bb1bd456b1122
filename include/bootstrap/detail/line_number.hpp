#pragma once

#include <cstddef>

namespace bootstrap::detail {

// A diagnostic's line as GoogleTest wants it, where -1 is none. The limit on a file's size keeps it in range.
constexpr int line_number(std::size_t line) { return line > 0 ? static_cast<int>(line) : -1; }

}  // namespace bootstrap::detail
