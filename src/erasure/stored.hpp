#pragma once

#include <bootstrap/detail/records.hpp>
#include <cstring>

namespace bootstrap::detail {

// Shared ownership of a registered lambda, function pointer or member pointer.
class Stored {
 public:
  Stored() = default;
  explicit Stored(Callable callable)
      : state_(callable.state != nullptr ? Owner(callable.state, callable.destroy) : nullptr),
        comparable_size_(callable.comparable_size) {}

  [[nodiscard]] ConstAddress get() const { return state_.get(); }

  // For two callables of one type: whether they are known to be the same.
  [[nodiscard]] bool equals(const Stored& other) const {
    return get() == other.get() || (comparable_size_ > 0 && comparable_size_ == other.comparable_size_ &&
                                    std::memcmp(get(), other.get(), comparable_size_) == 0);
  }

 private:
  Owner state_;
  std::size_t comparable_size_ = 0;
};

}  // namespace bootstrap::detail
