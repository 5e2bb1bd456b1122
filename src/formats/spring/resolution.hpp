// Gives placeholders what the .properties files of a model have for them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/spring/model.hpp"
#include "formats/spring/placeholders.hpp"

namespace bootstrap::detail::spring {

// A Piece with all that it holds.
struct Part {
  using Parts = std::vector<Part>;

  Piece::Kind kind;
  std::string_view text;  // as it is written
  Parts key{};
  std::optional<Parts> fallback{};  // what counts without an override or a variable
  std::string_view origin{};        // of the fallback, if that comes from a file
  bool reads_environment = true;
};

// Nothing after a fault.
std::optional<Part::Parts> resolve(const Node& text, Model& model);

// For a name or a path, which is needed before there is a checker to fill it in. Nothing after a fault.
std::optional<std::string> fill_now(std::string_view text, Span span, const Presets& presets, Model& model);

Fault& report_expression(Span span, Model& model);
void note_keys_in(std::string_view text, Model& model);
// An override may also be for a key that only the value of another uses.
void note_keys_of_presets(Model& model);

}  // namespace bootstrap::detail::spring
