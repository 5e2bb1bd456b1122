#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "formats/boot/words.hpp"
#include "support/bytes.hpp"
#include "support/symbols.hpp"

namespace bootstrap::detail::boot {

// A file repeats a few class, property and method names all the time. This finds one again with two loads and two
// comparisons, where interning it would hash it and follow two pointers.
class WordCache {
 public:
  static constexpr std::uint32_t longest = 16;

  struct Entry {
    std::uint64_t head = 0, tail = 0;  // the word's bytes, and zeros after them
    Symbol symbol = no_symbol;
    bool is_plain = false;  // a well-formed name, and no reserved word
  };

  // `word` has 1 to `longest` bytes, and that many can be read at its start. `describe` fills a new entry.
  template <class Describe>
  const Entry& get(std::string_view word, Describe describe) {
    const std::size_t size = word.size();
    const std::uint64_t head = first_bytes(word.data(), std::min<std::size_t>(size, 8));
    const std::uint64_t tail = size > 8 ? first_bytes(word.data() + 8, size - 8) : 0;
    Entry& entry = entries_[static_cast<std::size_t>(((head + std::rotl(tail, 29)) * 0x9E3779B97F4A7C15U) >> 56U)];
    if (entry.head != head || entry.tail != tail) {
      entry = describe();
      entry.head = head;
      entry.tail = tail;
    }
    return entry;
  }

 private:
  static std::uint64_t first_bytes(const char* text, std::size_t count) {
    const std::size_t unwanted = 64 - 8 * count;
    return std::endian::native == std::endian::little ? load_word(text) << unwanted : load_word(text) >> unwanted;
  }

  std::array<Entry, 256> entries_{};
};

}  // namespace bootstrap::detail::boot
