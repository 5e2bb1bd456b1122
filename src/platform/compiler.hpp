// What compilers spell in their own ways.
#pragma once

#include <bit>
#include <cstdint>

#ifndef __GNUC__
#include <intrin.h>
#endif

namespace bootstrap::detail::platform {

#ifdef __GNUC__
// GCC drops a call to it that is not inlined early.
template <class T>
[[gnu::always_inline]] inline void prefetch(const T* address) {
  __builtin_prefetch(address);
}

// A sanitizer may keep local variables on the heap.
inline std::uintptr_t address_of_frame() { return std::bit_cast<std::uintptr_t>(__builtin_frame_address(0)); }
#else
template <class T>
void prefetch(const T* /*address*/) {}

inline std::uintptr_t address_of_frame() { return std::bit_cast<std::uintptr_t>(_AddressOfReturnAddress()); }
#endif

// So that the first byte in memory is the lowest.
constexpr std::uint64_t little_endian(std::uint64_t word) {
  if constexpr (std::endian::native == std::endian::little) return word;
  std::uint64_t swapped = 0;
  for (int byte = 0; byte < 8; ++byte, word >>= 8U) swapped = swapped << 8U | (word & 0xFFU);
  return swapped;
}

}  // namespace bootstrap::detail::platform
