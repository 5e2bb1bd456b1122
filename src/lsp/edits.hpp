// Changes that the server proposes: quick fixes and formatting.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lsp/problems.hpp"
#include "lsp/view.hpp"

namespace bootstrap::detail::lsp {

struct Edit {
  Range range;
  std::string text;
};

// Each is one way to mend the problem, as the text for its range.
std::vector<std::string> fixes_for(const View& view, const Problem& problem);

// Nothing for a document that is laid out already, or has a fault of syntax.
std::optional<Edit> format_document(const View& view);

}  // namespace bootstrap::detail::lsp
