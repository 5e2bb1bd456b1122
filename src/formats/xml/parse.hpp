#pragma once

#include "program/command_list.hpp"
#include "source/decode.hpp"

namespace bootstrap::detail {

struct ParseContext;

namespace xml {

// As `decode`, but an XML declaration may name the encoding. A byte-order mark wins over it.
Decoded decode_as_declared(std::string name, std::string bytes, Report& report);

// The same with an encoding that is declared elsewhere.
Decoded decode_as(std::string_view encoding, std::string name, std::string bytes, Report& report);

// By the extension or, where that is none of ours, by how the text starts.
bool is_xml(std::string_view lower_path, std::string_view text);

// The root element tells plain XML from Spring's. `source` is the list's.
void parse(CommandList& list, Source& source, const ParseContext* context);

}  // namespace xml
}  // namespace bootstrap::detail
