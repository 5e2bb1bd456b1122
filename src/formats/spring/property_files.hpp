// The .properties files that a Spring file names.
#pragma once

#include <span>
#include <vector>

#include "formats/spring/locations.hpp"

namespace bootstrap::detail::spring {

struct Properties {
  std::vector<std::string_view> keys;  // in the order in which they first stand
  PropertyTable values;                // the last of each
};

// Adds those of the file, whose text is `bytes` in that encoding; without one, in UTF-8 or else Latin-1. False after a
// fault.
bool add_properties(const Location& file, std::string bytes, std::string_view encoding, Properties& properties,
                    Model& model);

// A <context:property-placeholder>.
struct PlaceholderSource {
  PropertyTable values;
  Name reference;  // to a <util:properties> with further values
  int order = 0;
  bool prefers_reference = false;
  bool beats_environment = false;
  bool keeps_unresolved = false;
};

// The first source that has a key counts.
Presets presets_of(std::span<PlaceholderSource> sources, Model& model);

}  // namespace bootstrap::detail::spring
