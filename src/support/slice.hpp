#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace bootstrap::detail {

// A std::span<const T> for a member of T itself. std::span needs a complete type, and libc++ holds to that.
template <class T>
class Slice {
 public:
  constexpr Slice() = default;
  constexpr Slice(const T* first, std::size_t size) : first_(first), size_(size) {}
  // NOLINTBEGIN(google-explicit-constructor): as with a span
  template <class Item>
  constexpr Slice(std::span<Item> items) : Slice(items.data(), items.size()) {}
  constexpr Slice(const std::vector<T>& items) : Slice(items.data(), items.size()) {}
  // NOLINTEND(google-explicit-constructor)

  [[nodiscard]] const T* data() const { return first_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] const T* begin() const { return first_; }
  [[nodiscard]] const T* end() const { return first_ + size_; }

  // Through a span, so that a checked build checks the bounds.
  [[nodiscard]] std::span<const T> span() const { return {first_, size_}; }
  const T& operator[](std::size_t index) const { return span()[index]; }
  [[nodiscard]] const T& front() const { return span().front(); }
  [[nodiscard]] const T& back() const { return span().back(); }
  [[nodiscard]] std::span<const T> subspan(std::size_t offset, std::size_t count = std::dynamic_extent) const {
    return span().subspan(offset, count);
  }

 private:
  const T* first_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace bootstrap::detail
