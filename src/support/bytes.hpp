// Text seen as raw bytes.
#pragma once

#include <cstdint>
#include <cstring>

namespace bootstrap::detail {

template <class Word = std::uint64_t>
Word load_word(const char* bytes) {
  Word word;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

}  // namespace bootstrap::detail
