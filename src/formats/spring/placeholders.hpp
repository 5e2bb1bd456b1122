// `${key}`, `${key:default}` and `#{null}` in text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bootstrap::detail::spring {

inline constexpr std::string_view null_expression = "#{null}";

// Text as it stands, or a placeholder, whose key and default may hold others.
struct Piece {
  enum class Kind : std::uint8_t { text, null, placeholder };

  Kind kind;
  std::string_view text;  // as it is written
  std::string_view key{};
  std::optional<std::string_view> fallback{};
};

// One that is never closed is text.
std::vector<Piece> pieces_of(std::string_view text);
// How deep they nest: 0 for text that has none.
std::size_t placeholder_depth(std::string_view text);
// Whether it has a `#{...}` other than null.
bool has_expression(std::string_view text);
// The keys that are written out, in defaults too.
std::vector<std::string> keys_in(std::string_view text);

}  // namespace bootstrap::detail::spring
