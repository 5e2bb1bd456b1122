#pragma once

#include "formats/circumstances.hpp"
#include "formats/xml/document.hpp"
#include "program/command_list.hpp"

namespace bootstrap::detail::spring {

// `source` is the list's and the document's. Without circumstances no other file is read.
void parse(const xml::Document& document, CommandList& list, Source& source, const Circumstances* circumstances);

}  // namespace bootstrap::detail::spring
