#pragma once

#include <bootstrap/options.hpp>
#include <memory>
#include <vector>

#include "source/report.hpp"

namespace bootstrap::detail {

// Where a settings file has a key.
struct SettingPlace {
  std::shared_ptr<const Source> source;
  Place place;
  std::vector<Fault> warnings{};  // of its value; a load that has no use for the key has none for these
};

}  // namespace bootstrap::detail
