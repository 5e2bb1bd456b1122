// The way back from a Source's text to a file's bytes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace bootstrap::detail {

struct Encoding {
  enum class Form : std::uint8_t { utf8, marked_utf8, utf16_little, utf16_big };

  Form form = Form::utf8;
  std::string_view line_end = "\n";
};

// Of bytes that `decode` accepts. Where line ends are mixed, the commonest counts.
Encoding encoding_of(std::string_view bytes);

std::string encode(std::string_view text, const Encoding& encoding);

}  // namespace bootstrap::detail
