#pragma once

#include <cstdint>
#include <string>

namespace bootstrap::detail::platform {

enum class Transcoding : std::uint8_t { whole, bad_byte, unknown_encoding };

// Appends the bytes as UTF-8, up to the first that the encoding does not have. It may stop once `text` is past `most`.
Transcoding append_as_utf8(std::string& text, std::string& bytes, const std::string& encoding, std::size_t most);

}  // namespace bootstrap::detail::platform
