#pragma once

#include <cstddef>
#include <cstdint>

namespace bootstrap::detail {

// Offsets and counts are kept in 32 bits. The limit on a file's size keeps them in range.
constexpr std::uint32_t narrow(std::uint64_t value) { return static_cast<std::uint32_t>(value); }

constexpr double as_double(std::uint64_t value) { return static_cast<double>(value); }

constexpr unsigned char byte_of(char character) { return static_cast<unsigned char>(character); }
constexpr char char_of(unsigned value) { return static_cast<char>(value); }

}  // namespace bootstrap::detail
