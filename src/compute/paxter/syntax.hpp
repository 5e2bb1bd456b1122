#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "source/report.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail::paxter {

// All text is a view into the template.
struct Node {
  enum class Kind : std::uint8_t {
    text,       // between commands
    quoted,     // "..."
    fragments,  // {...}, and the whole template: text and commands
    tokens,     // [...]
    command,    // its options and its main argument are its children, each if it has one
    identifier,
    number,
    operator_,
  };

  enum class Phrase : std::uint8_t { identifier, bars, symbol };

  Kind kind = Kind::text;
  std::string_view spelling{};
  std::string_view content{};  // without quotes; of a command, its phrase
  Phrase phrase = Phrase::identifier;
  std::vector<Node> children{};

  [[nodiscard]] bool is(Kind wanted, std::string_view text) const { return kind == wanted && content == text; }

  [[nodiscard]] const Node* options() const {
    return !children.empty() && children.front().kind == Kind::tokens ? &children.front() : nullptr;
  }

  [[nodiscard]] const Node* main_argument() const {
    return !children.empty() && children.back().kind != Kind::tokens ? &children.back() : nullptr;
  }
};

// Nothing, after a fault in the report.
std::optional<Node> parse(const Snippet& text, Report& report);

// The length of the identifier that the text starts with, or 0.
std::size_t identifier_size(std::string_view text);

}  // namespace bootstrap::detail::paxter
