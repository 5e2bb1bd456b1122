#pragma once

#include <bootstrap/detail/frame.hpp>
#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace bootstrap::detail {

// Memory that is handed out piece by piece, never moves, and is freed all at once. It runs no destructors.
class Arena {
 public:
  Address allocate(std::size_t size, std::size_t alignment) {
    if (std::align(alignment, size, next_, left_) == nullptr) grow(size, alignment);
    Address room = next_;
    next_ = static_cast<std::byte*>(next_) + size;
    left_ -= size;
    return room;
  }

  template <class T>
  std::span<T> make_array(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T>);
    if (count == 0) return {};
    T* first = static_cast<T*>(allocate(count * sizeof(T), alignof(T)));
    std::uninitialized_value_construct_n(first, count);
    return {first, count};
  }

  template <class T>
  T* make(const T& value) {
    static_assert(std::is_trivially_destructible_v<T>);
    return ::new (allocate(sizeof(T), alignof(T))) T(value);
  }

  template <class T>
  std::span<T> copy(std::span<const T> values) {
    const std::span<T> copies = make_array<T>(values.size());
    std::uninitialized_copy(values.begin(), values.end(), copies.begin());
    return copies;
  }

  // A NUL follows the copy.
  std::string_view copy(std::string_view text);

  // Ends the life of everything in it, and keeps the latest block for what comes next.
  void reuse() {
    if (blocks_.empty()) return;
    if (blocks_.size() > 1) blocks_.erase(blocks_.begin(), blocks_.end() - 1);
    next_ = blocks_.back().get();
    left_ = block_size_;
  }

 private:
  void grow(std::size_t size, std::size_t alignment);

  std::vector<std::unique_ptr<std::byte[]>> blocks_;
  Address next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t block_size_ = 512;
};

}  // namespace bootstrap::detail
