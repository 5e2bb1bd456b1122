#pragma once

#include <string>
#include <vector>

#include "lsp/view.hpp"

namespace bootstrap::detail::lsp {

struct Completion {
  // The protocol's numbers, of those that every client knows.
  enum class Kind : std::uint8_t {
    method = 2,
    factory = 4,
    field = 5,
    variable = 6,
    class_name = 7,
    property = 10,
    value = 12,
    keyword = 14,
    file = 17,
  };

  std::string label;
  std::string text;  // with quotes, if it needs them
  Kind kind;
  std::string detail{};
  std::string doc{};
};

struct Completions {
  Range range;  // what each replaces
  bool is_quoted = false;
  std::vector<Completion> items{};  // the likeliest first
};

// The client narrows them to what has been typed.
Completions complete(const View& view, std::uint32_t offset);

}  // namespace bootstrap::detail::lsp
