// Where things are in a document: definitions, the outline, and the tokens for colour.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "lsp/problems.hpp"
#include "lsp/view.hpp"

namespace bootstrap::detail::lsp {

std::optional<Location> find_definition(const View& view, std::uint32_t offset);

struct OutlineEntry {
  // The protocol's numbers, of those that every client knows.
  enum class Kind : std::uint8_t { import = 2, define = 5, object = 13, let = 14 };

  std::string name;
  std::string detail;
  Kind kind;
  Range range;
  Range name_range;
  std::optional<std::size_t> parent;  // which comes before it
};

std::vector<OutlineEntry> outline_of(const View& view);

inline constexpr std::array token_types{"keyword",   "class",  "variable", "property", "method",
                                        "parameter", "string", "number",   "comment"};
inline constexpr std::array token_modifiers{"declaration"};

// Five numbers for each token, as the protocol packs them.
std::vector<std::uint32_t> semantic_tokens(const View& view);

}  // namespace bootstrap::detail::lsp
