#pragma once

#include <bootstrap/options.hpp>
#include <memory>
#include <span>
#include <vector>

#include "source/import_reader.hpp"

namespace bootstrap::detail::settings {

struct Files {
  std::vector<Setting> settings;
  std::vector<std::shared_ptr<const Source>> sources;  // the report points into them
};

// Each is a .properties file, a .env file of any other name, or a folder with a secret in each file.
Files read_files(std::span<const SettingsFile> files, ImportReader* reader, Report& report);

}  // namespace bootstrap::detail::settings
