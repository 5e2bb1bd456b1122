#pragma once

#include "formats/settings/entry.hpp"

namespace bootstrap::detail::settings {

std::vector<Entry> read_dotenv(const Source& source, Report& report);

}  // namespace bootstrap::detail::settings
