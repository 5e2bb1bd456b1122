// Makes an object from values for some of its fields, as designated initializers would.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "erasure/cast.hpp"

namespace bootstrap::detail {

// Braces give only the first fields, and the others are assigned. Where a default that may use such a field follows it,
// a draft is made first, which supplies the defaults in between to the braces of the next.
struct Assembly {
  struct Part {
    const Field* field;
    Cast path;
    bool is_assignable;
  };

  // Its callable is the Assembly, and its one argument a list with a value or `absent` for each of the first parts.
  [[nodiscard]] Function describe() const;
  // A part that must have a value too, if these are to be given.
  [[nodiscard]] std::optional<std::size_t> find_missing(std::span<const Argument> values) const;

  std::vector<Part> parts;                        // an aggregate's own come first, in order
  std::span<const Function* const> initializers;  // as in ClassRecord
  bool allows_drafts = false;
  const Function* empty = nullptr;  // the constructor without parameters, if there is one
  ConstAddress empty_callable = nullptr;
};

}  // namespace bootstrap::detail
