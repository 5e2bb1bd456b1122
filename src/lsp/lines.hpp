// Between byte offsets and the protocol's positions.
#pragma once

#include <compare>
#include <cstdint>
#include <string_view>
#include <vector>

#include "source/source.hpp"

namespace bootstrap::detail::lsp {

// Both count from 0, columns in UTF-16 units.
struct Point {
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  std::strong_ordering operator<=>(const Point&) const = default;
};

struct Range {
  Point start;
  Point end;

  std::strong_ordering operator<=>(const Range&) const = default;
};

// The lines of a text that outlives it. They end at `\n`, `\r\n` or `\r`.
class Lines {
 public:
  // `marks` is the number of byte-order marks that the client has before this text.
  explicit Lines(std::string_view text, std::uint32_t marks = 0);

  // A point past the end of its line or of the text stands for that end.
  [[nodiscard]] std::uint32_t offset_of(Point point) const;
  [[nodiscard]] Point point_of(std::uint32_t offset) const;
  [[nodiscard]] Range range_of(Span span) const { return {point_of(span.begin), point_of(span.end)}; }

 private:
  std::string_view text_;
  std::uint32_t marks_;
  std::vector<std::uint32_t> starts_{0};
  // The latest answer. Going on from it keeps the tokens of one long line from taking quadratic time.
  mutable std::uint32_t last_offset_ = 0;
  mutable Point last_point_{0, marks_};
};

std::uint32_t count_byte_order_marks(std::string_view text);

}  // namespace bootstrap::detail::lsp
