#pragma once

#include "formats/xml/document.hpp"
#include "program/command_list.hpp"
#include "program/parse_context.hpp"

namespace bootstrap::detail::spring {

// `source` is the list's and the document's. Without context no other file is read.
void parse(const xml::Document& document, CommandList& list, Source& source, const ParseContext* context);

}  // namespace bootstrap::detail::spring
