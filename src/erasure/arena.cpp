#include "erasure/arena.hpp"

#include <algorithm>

namespace bootstrap::detail {

std::string_view Arena::copy(std::string_view text) {
  const std::span<char> room = make_array<char>(text.size() + 1);
  text.copy(room.data(), text.size());
  return {room.data(), text.size()};
}

void Arena::grow(std::size_t size, std::size_t alignment) {
  constexpr std::size_t largest_block = std::size_t{1} << 20U;
  block_size_ = std::min(block_size_ * 2, largest_block);
  const std::size_t bytes = std::max(block_size_, size + alignment);
  next_ = blocks_.emplace_back(std::make_unique_for_overwrite<std::byte[]>(bytes)).get();
  left_ = bytes;
  std::align(alignment, size, next_, left_);
}

}  // namespace bootstrap::detail
