// `${key}` and `${key:default}` in text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/spring/model.hpp"

namespace bootstrap::detail::spring {

// Text as it stands, or a placeholder, whose key and default may hold others.
struct Piece {
  std::string_view text;  // or the key
  bool is_placeholder = false;
  std::optional<std::string_view> fallback{};
};

// One that is never closed is text.
std::vector<Piece> pieces_of(std::string_view text);
// How deep they nest: 0 for text that has none.
std::size_t placeholder_depth(std::string_view text);
// The keys that are written out, in defaults too.
void add_keys(std::string_view text, std::vector<std::string>& keys);

// For a name or a path, which is needed before there is a checker to fill it in. Empty after a fault.
std::optional<std::string> fill_now(std::string_view text, Span span, Model& model);

}  // namespace bootstrap::detail::spring
