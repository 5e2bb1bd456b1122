#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bootstrap::detail::lsp {

// The files that this one can import from the folder that `typed` has reached, and the folders in that, which end
// with a slash. Each starts as `typed` does, and they are in order.
std::vector<std::string> import_paths(const std::string& file, std::string_view typed);

}  // namespace bootstrap::detail::lsp
