#pragma once

#include <bootstrap/options.hpp>
#include <string>
#include <vector>

namespace bootstrap::detail::cli {

// Reads NAME=VALUE lines, as .env and .properties files have them. Throws Error with all faults of the file.
std::vector<Setting> read_settings_file(const std::string& path);

}  // namespace bootstrap::detail::cli
