#include "support/nearest.hpp"

#include <algorithm>
#include <array>

#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

constexpr std::size_t longest_compared = 64;

// Insertions, deletions, replacements and swaps of neighbours. Gives up with a larger number once past `limit`.
std::size_t edit_distance(std::string_view from, std::string_view to, std::size_t limit) {
  if (std::max(from.size(), to.size()) - std::min(from.size(), to.size()) > limit) return limit + 1;
  while (!from.empty() && !to.empty() && from.front() == to.front()) {
    from.remove_prefix(1);
    to.remove_prefix(1);
  }
  std::array<std::array<std::size_t, longest_compared + 1>, 3> rows;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  for (std::size_t j = 0; j <= to.size(); ++j) rows[0][j] = j;
  for (std::size_t i = 1; i <= from.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    std::size_t least = row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + 1);
      }
      least = std::min(least, row[j]);
    }
    if (least > limit) return limit + 1;
  }
  return rows[from.size() % 3][to.size()];
}

}  // namespace

Nearest::Nearest(std::string_view misspelt)
    : misspelt_(folded(misspelt.substr(0, 2 * longest_compared))),
      most_edits_(misspelt_.size() < 2 ? 0 : std::clamp<std::size_t>(misspelt_.size() / 3, 1, 3)) {}

void Nearest::consider(std::string_view spelling, std::string_view candidate) {
  if (misspelt_.size() > longest_compared || spelling.size() > longest_compared || spelling.empty()) return;
  const std::string other = folded(spelling);
  if (other.size() > longest_compared) return;
  const std::size_t edits = edit_distance(misspelt_, other, most_edits_);
  if (edits < most_edits_ || (edits == most_edits_ && (best_.empty() || candidate < best_))) {
    most_edits_ = edits;
    best_ = candidate;
  }
}

}  // namespace bootstrap::detail
