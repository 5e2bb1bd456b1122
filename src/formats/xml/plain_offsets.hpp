#pragma once

#include <cstdint>
#include <vector>

#include "formats/xml/document.hpp"

namespace bootstrap::detail::xml {

// Where each byte of an element's text is written in the source, and last where the text ends. `text` is as
// Document::text_of gives it; with `is_escaped`, the bytes are those that its escapes stand for.
std::vector<std::uint32_t> written_offsets(const Source& source, const Text& text, bool is_escaped);

}  // namespace bootstrap::detail::xml
