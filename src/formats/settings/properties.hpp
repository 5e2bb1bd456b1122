#pragma once

#include <cstdint>

#include "formats/settings/entry.hpp"
#include "source/decode.hpp"

namespace bootstrap::detail::settings {

// Those of a settings file add quotes around a value and a few habits of .env files, and drop trailing blanks.
enum class Rules : std::uint8_t { java, settings };

// As `decode`, but text that is no UTF-8 is Latin-1.
Decoded decode_properties(std::string name, std::string bytes, Report& report);

// As java.util.Properties reads them.
std::vector<Entry> read_properties(const Source& source, Rules rules, Report& report);

}  // namespace bootstrap::detail::settings
