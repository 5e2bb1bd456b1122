#pragma once

#include <atomic>
#include <memory>

namespace bootstrap::detail {

// A value that is made on first use and read without a lock. Of threads that race to make it, the first one wins.
template <class T>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { const std::unique_ptr<const T> value(value_.load(std::memory_order_acquire)); }

  template <class Fill>
  const T& get(Fill fill) const {
    const T* known = value_.load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    auto value = std::make_unique<T>();
    fill(*value);
    return value_.compare_exchange_strong(known, value.get(), std::memory_order_acq_rel) ? *value.release() : *known;
  }

 private:
  mutable std::atomic<const T*> value_ = nullptr;
};

}  // namespace bootstrap::detail
