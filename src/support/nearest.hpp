#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace bootstrap::detail {

// Finds the candidate that a misspelt name most likely meant. Case, `_` and `-` cost nothing.
class Nearest {
 public:
  explicit Nearest(std::string_view misspelt);

  void consider(std::string_view candidate) { consider(candidate, candidate); }
  // Compares with `spelling`, but answers with `candidate`.
  void consider(std::string_view spelling, std::string_view candidate);

  // Empty if nothing is near. The order of the candidates does not matter.
  [[nodiscard]] const std::string& best() const { return best_; }

 private:
  std::string misspelt_;
  std::size_t most_edits_;
  std::string best_;
};

}  // namespace bootstrap::detail
