// The formats of a request's body. Each function throws a Refusal.
#pragma once

#include <string>
#include <string_view>

namespace bootstrap::packs::detail {

// False for a coding that httplib does not know, which is left to the handler.
bool decompress(std::string& body, const std::string& coding, std::size_t max_body);

// Before httplib parses a multipart body.
void check_part_heads(std::string_view body, std::string_view content_type);

}  // namespace bootstrap::packs::detail
