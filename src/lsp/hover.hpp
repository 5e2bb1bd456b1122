#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lsp/view.hpp"

namespace bootstrap::detail::lsp {

struct Hover {
  Range range;
  std::vector<std::string> code{};  // lines
  std::vector<std::string> paragraphs{};
  bool is_cpp = true;
};

std::optional<Hover> hover(const View& view, std::uint32_t offset);
std::string to_text(const Hover& hover, bool as_markdown);

// An object's type, or a `let` as it is written. Never its value, which may come from the environment.
std::string summary_of(const View& view, const Named& named);

}  // namespace bootstrap::detail::lsp
