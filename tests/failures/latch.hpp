#pragma once

#include <condition_variable>
#include <cstddef>
#include <mutex>

namespace test {

// GCC 12's std::latch and std::barrier lose wake-ups where the system has no futex, as on Windows.
class Latch {
 public:
  explicit Latch(std::size_t count) : count_(count) {}

  void count_down() {
    const std::lock_guard lock(mutex_);
    if (--count_ == 0) opened_.notify_all();
  }

  void wait() {
    std::unique_lock lock(mutex_);
    opened_.wait(lock, [this] { return count_ == 0; });
  }

  void arrive_and_wait() {
    count_down();
    wait();
  }

 private:
  std::mutex mutex_;
  std::condition_variable opened_;
  std::size_t count_;
};

}  // namespace test
