#pragma once

#include <memory>
#include <string>

#include "source/report.hpp"
#include "source/source.hpp"

namespace bootstrap::detail {

struct Decoded {
  std::shared_ptr<Source> source;
  bool is_text = false;  // if not, the report says why, and the source serves only to show that
  bool is_ascii = false;
};

// Reads UTF-8, with or without a byte-order mark, or UTF-16 with one, and turns all line ends into `\n`.
Decoded decode(std::string name, std::string bytes, Report& report);

bool has_byte_order_mark(std::string_view bytes);

// Whether it is UTF-8 without a NUL, as every parser expects.
bool is_text(std::string_view text);

}  // namespace bootstrap::detail
