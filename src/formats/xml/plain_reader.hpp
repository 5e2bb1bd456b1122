#pragma once

#include "formats/xml/document.hpp"
#include "program/command_list.hpp"

namespace bootstrap::detail::xml {

// The document is well-formed, and its root is <bootstrap>.
void read_plain(const Document& document, CommandList& list);

}  // namespace bootstrap::detail::xml
