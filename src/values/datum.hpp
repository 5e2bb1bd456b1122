// What passes between a configuration file and the two languages that compute values for it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/source.hpp"

namespace bootstrap::detail {

struct Datum {
  enum class Kind : std::uint8_t {
    null,
    boolean,
    integer,
    text,
    list,
    enumerator,
    other,  // such as a function; it can only be printed
  };

  Kind kind = Kind::null;
  std::int64_t integer = 0;  // 0 or 1 for a boolean
  // How it prints: a `let` as it was typed, and an enumerator by its own name alone. Empty for most lists.
  std::string text{};
  std::vector<Datum> items{};
  // The environment variable that it came from, or that went into computing it. It must then appear in no report.
  std::string secret_of{};

  // How a parameter would read a bare word that has no such type here.
  enum class Reading : std::uint8_t { text, fraction, truth, falsehood };
  Reading reading = Reading::text;
};

// What a script declares at its top level.
struct ScriptGlobal {
  std::string name;
  std::optional<Datum> value;  // nothing for a function or a type
  Place place;
};

// Code inside a string or a template.
struct Snippet {
  std::string_view text;
  // Where a part of `text` is in its file, whose escapes may have shifted it.
  std::function<Place(std::string_view part)> place_of;
};

// A part of a template that only joins text and names.
struct TemplatePart {
  std::string_view text;
  bool is_name;
};

// The values that the surrounding file has defined so far.
class Surroundings {
 public:
  struct Found {
    std::optional<Datum> value;
    // Without a value: why the name cannot be used, such as "'db' is an object, ...". Empty if that has been reported.
    std::string refusal{};
  };

  virtual ~Surroundings() = default;

  // Nothing if the name is unknown, or was last defined by an imported script.
  [[nodiscard]] virtual std::optional<Found> find(std::string_view name) const = 0;
  // For suggestions.
  [[nodiscard]] virtual std::vector<std::string> names() const = 0;
};

}  // namespace bootstrap::detail
