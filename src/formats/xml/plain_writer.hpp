#pragma once

#include <string>

#include "program/command_list.hpp"

namespace bootstrap::detail::xml {

// A document that reads back as the same list, which has no errors. What has no spelling is an error in `report`, and
// the text is then of no use.
std::string write_plain(const CommandList& list, Report& report);

}  // namespace bootstrap::detail::xml
