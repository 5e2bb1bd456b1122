// Reports the settings that a load has no use for.
#pragma once

#include <span>

#include "expand/override_index.hpp"

namespace bootstrap::detail {

// One for an object that has no such property.
struct StraySetting {
  const Setting* setting;
  std::string property;
  bool is_path;
  Fault fault;
};

// Each `set` is an error. A file may hold keys for others, so those of all files are one warning.
void report_settings(std::span<const Setting> settings, std::span<const StraySetting> strays,
                     const OverrideIndex& index, const NameTable& names, Report& report);

}  // namespace bootstrap::detail
