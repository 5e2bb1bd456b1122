#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace bootstrap::detail {

// Bytes of a Source; `end` is one past the last.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

#pragma pack(push, 1)
// A Span in six bytes. Its length only sets how much is underlined, so a longer one is cut.
class ShortSpan {
 public:
  ShortSpan() = default;
  ShortSpan(Span span)  // NOLINT(google-explicit-constructor)
      : begin_(span.begin), length_(std::min<std::uint32_t>(span.end - span.begin, UINT16_MAX) & UINT16_MAX) {}

  operator Span() const { return {begin_, begin_ + length_}; }  // NOLINT(google-explicit-constructor)

 private:
  std::uint32_t begin_ = 0;
  std::uint16_t length_ = 0;
};
#pragma pack(pop)

// Both count from 1, columns in characters.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

// The text of one file: UTF-8 with `\n` line ends.
class Source {
 public:
  // That many NUL bytes follow the text, so that scanners can read ahead without a bounds check.
  static constexpr std::size_t padding = 32;

  Source(std::string name, std::string text);

  // As reports show it.
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return {padded_.data(), padded_.size() - padding}; }
  [[nodiscard]] std::string_view text(Span span) const { return text().substr(span.begin, span.end - span.begin); }
  [[nodiscard]] Position position(std::size_t offset) const;

  // Where `part` lies, if it is a view into this text, else `fallback`.
  [[nodiscard]] Span span_of(std::string_view part, Span fallback) const;

  // Gives another file offsets past this one's, so that one command list can hold spans of both. Returns the first.
  std::uint32_t annex(std::shared_ptr<const Source> other);
  [[nodiscard]] std::size_t extent() const;

 private:
  friend struct Place;

  struct Annex {
    std::uint32_t first_offset;
    std::shared_ptr<const Source> source;
  };

  std::string name_;
  std::string padded_;
  std::vector<Annex> annexes_;
  // Made for the first fault. With them, each of many faults in one huge line is still found quickly.
  mutable std::vector<Position> milestones_;
  mutable std::mutex mutex_;
};

// For a command list that does not outlive the source.
inline std::shared_ptr<const Source> borrowed(const Source& source) {
  return {std::shared_ptr<const Source>(), &source};
}

// Where a fault lies: nowhere, in a file as a whole, or at a span.
struct Place {
  static constexpr std::uint32_t no_offset = UINT32_MAX;

  const Source* source = nullptr;
  Span span{no_offset, no_offset};

  [[nodiscard]] bool has_span() const { return source != nullptr && span.begin != no_offset; }
  // In the file where it is written, which may be one that `source` has annexed.
  [[nodiscard]] Place located() const;
};

// "app.boot:4:8".
std::string to_string(const Place& given);

}  // namespace bootstrap::detail
