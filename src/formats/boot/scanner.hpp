#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "formats/boot/words.hpp"
#include "platform/compiler.hpp"
#include "source/source.hpp"
#include "support/bytes.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::boot {

// Finds where blanks, comments and words end. It has no position of its own, as what a token is depends on where the
// parser stands. The NUL after the text stops every scan.
class Scanner {
 public:
  Scanner(const Source& source, bool is_ascii);

  [[nodiscard]] char at(std::uint32_t offset) const { return text_[offset]; }

  [[nodiscard]] bool is_blank_at(std::uint32_t offset) const { return blanks[byte_of(text_[offset])]; }

  // The same as `after_blanks`, and quicker where an indented line is likely to start.
  [[nodiscard]] std::uint32_t after_indentation(std::uint32_t offset) const {
    return after_blanks(std::memcmp(text_ + offset, "\n ", 2) == 0 && text_[offset + 2] == ' ' ? offset + 3 : offset);
  }

  [[nodiscard]] std::uint32_t after_blanks(std::uint32_t offset) const {
    // Through a pointer, which saves widening the offset for each byte.
    const char* at = text_ + offset;
    while (blanks[byte_of(*at)]) ++at;
    return static_cast<std::uint32_t>(at - text_);
  }

  [[nodiscard]] bool starts_comment(std::uint32_t offset) const {
    const char c = text_[offset];
    return c == '#' || (c == '/' && (text_[offset + 1] == '/' || text_[offset + 1] == '*'));
  }

  // Nothing if a block comment never closes.
  [[nodiscard]] std::optional<std::uint32_t> after_comment(std::uint32_t offset) const;
  [[nodiscard]] std::uint32_t after_blanks_and_comments(std::uint32_t offset) const;

  [[nodiscard]] std::uint32_t after_word(std::uint32_t offset) const {
    for (;; ++offset) {
      offset = after_printable(offset);
      if (is_blank_at(offset) || text_[offset] == '\0') return offset;
    }
  }

  [[nodiscard]] std::uint32_t after_word(std::uint32_t offset, std::string_view delimiters) const;

  // Its column, from 0, if only blanks come before this offset on its line.
  [[nodiscard]] std::optional<std::uint32_t> indentation(std::uint32_t offset) const;

  // That of the line which holds the offset, or 0 if the line starts far before it.
  [[nodiscard]] std::uint32_t indentation_of_line(std::uint32_t offset) const;

  // A no-break space and its like scan as blanks, so that each is one fault and not the cause of others.
  [[nodiscard]] bool has_unusual_spaces() const { return !with_plain_spaces_.empty(); }

  // Whether this word, and a blank after it, stand at the offset.
  [[nodiscard]] bool has_word(std::uint32_t offset, std::string_view word) const {
    return std::memcmp(text_ + offset, word.data(), word.size()) == 0 && blanks[byte_of(text_[offset + word.size()])];
  }

  // The first byte that is a space or below.
  [[nodiscard]] std::uint32_t after_printable(std::uint32_t offset) const {
    return find(offset, [](std::uint64_t bytes) { return below(bytes, ' ' + 1); });
  }

  // The first quote, backslash or NUL.
  [[nodiscard]] std::uint32_t after_unescaped_text(std::uint32_t offset) const {
    return find(offset, [](std::uint64_t bytes) {
      return below(bytes, 1) | below(bytes ^ (each_byte * '"'), 1) | below(bytes ^ (each_byte * '\\'), 1);
    });
  }

 private:
  static constexpr std::array<bool, 256> blanks = [] {
    std::array<bool, 256> table{};
    for (char c = 0; c <= ' '; ++c) table[byte_of(c)] = is_blank(c);
    return table;
  }();
  static constexpr std::uint64_t each_byte = 0x0101010101010101U;

  // Sets the top bit of the lowest byte that is below the limit, and perhaps of higher ones.
  static std::uint64_t below(std::uint64_t bytes, std::uint64_t limit) {
    return (bytes - each_byte * limit) & ~bytes & (each_byte * 0x80);
  }

  // The first byte that `mark` marks, eight at a time.
  template <class Mark>
  [[nodiscard]] std::uint32_t find(std::uint32_t offset, Mark mark) const {
    for (;; offset += 8) {
      const std::uint64_t bytes = load_word(text_ + offset);
      const std::uint64_t marks = mark(platform::little_endian(bytes));
      if (marks != 0) return offset + static_cast<std::uint32_t>(std::countr_zero(marks)) / 8;
    }
  }

  std::string with_plain_spaces_;
  const char* text_;
  std::uint32_t size_;
};

}  // namespace bootstrap::detail::boot
