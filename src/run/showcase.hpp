#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "run/generation.hpp"

namespace bootstrap::detail {

// Where other threads find the present objects while a reload replaces some.
class Showcase {
 public:
  // Waits while it is closed. The reload may itself wait for the caller, as a server does for its handlers, so after a
  // second the caller gets the kept objects alone. The reload's own thread gets those at once.
  [[nodiscard]] std::shared_ptr<const Load> view() const;

  void open(std::shared_ptr<const Load> view) noexcept;
  // Lets go of the view, so that its objects can be released.
  void close() noexcept;
  // The generation that has the kept objects, or null while they move or are chosen.
  void find_kept_in(const Generation* generation) noexcept;

 private:
  mutable std::mutex mutex_;
  mutable std::condition_variable changed_;
  std::shared_ptr<const Load> view_;
  const Generation* generation_ = nullptr;
  std::chrono::steady_clock::time_point end_of_patience_;
  std::thread::id closer_;
};

}  // namespace bootstrap::detail
