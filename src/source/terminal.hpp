#pragma once

#include <iosfwd>
#include <string_view>

namespace bootstrap::detail {

// For a file's own text. A pipe or a file gets it exactly, and a terminal with its control characters spelled out.
void write_file_text(std::ostream& stream, std::string_view text);

}  // namespace bootstrap::detail
