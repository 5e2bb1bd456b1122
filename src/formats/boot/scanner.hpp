#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "erasure/bytes.hpp"
#include "formats/boot/words.hpp"
#include "source/source.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::boot {

// Finds where blanks, comments and words end. It has no position of its own, as what a token is depends on where the
// parser stands. The NUL after the text stops every scan.
class Scanner {
 public:
  Scanner(const Source& source, bool is_ascii);

  [[nodiscard]] char at(std::uint32_t offset) const { return text_[offset]; }

  [[nodiscard]] std::uint32_t after_blanks(std::uint32_t offset) const {
    while (is_blank(text_[offset])) ++offset;
    return offset;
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
      if (is_blank(text_[offset]) || text_[offset] == '\0') return offset;
    }
  }

  [[nodiscard]] std::uint32_t after_word(std::uint32_t offset, std::string_view delimiters) const;

  // Its column, from 0, if only blanks come before this offset on its line.
  [[nodiscard]] std::optional<std::uint32_t> indentation(std::uint32_t offset) const;

  // A no-break space and its like scan as blanks, so that each is one fault and not the cause of others.
  [[nodiscard]] bool has_unusual_spaces() const { return !with_plain_spaces_.empty(); }

 private:
  // The first byte that is a space or below, eight bytes at a time.
  [[nodiscard]] std::uint32_t after_printable(std::uint32_t offset) const {
    if constexpr (std::endian::native == std::endian::little) {
      for (;; offset += 8) {
        const std::uint64_t bytes = load_word(text_ + offset);
        const std::uint64_t low = (bytes - 0x2121212121212121U) & ~bytes & 0x8080808080808080U;
        if (low != 0) return offset + std::bit_cast<std::uint32_t>(std::countr_zero(low)) / 8;
      }
    } else {
      while (byte_of(text_[offset]) > ' ') ++offset;
      return offset;
    }
  }

  std::string with_plain_spaces_;
  const char* text_;
  std::uint32_t size_;
};

}  // namespace bootstrap::detail::boot
