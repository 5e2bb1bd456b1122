#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "plan/changes.hpp"
#include "run/live_values.hpp"
#include "run/showcase.hpp"

namespace bootstrap::detail {

// A running application: it takes its objects from one schedule to the next, or back if that fails.
class Reloader {
 public:
  // Throws Error if user code throws, and has then shut down.
  Reloader(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> first, Trace trace = {});
  Reloader(const Reloader&) = delete;
  Reloader& operator=(const Reloader&) = delete;
  ~Reloader() { shut_down(); }

  // After it, there is no view and no reload.
  void shut_down() noexcept;

  [[nodiscard]] std::shared_ptr<const Load> view() const { return showcase_.view(); }

  // One at a time. `check` reads the files, and throws Error for a fault.
  std::vector<Change> reload(const std::function<std::shared_ptr<const Schedule>()>& check);

 private:
  void switch_to(const std::shared_ptr<const PrintedSchedule>& plan, const Difference& difference);
  std::vector<Diagnostic> roll_back(const std::shared_ptr<const PrintedSchedule>& old, LiveValues& live,
                                    const std::vector<NodeId>& kept);
  void stop_others(const std::vector<NodeId>& successors) noexcept;
  void advance(std::unique_ptr<Generation> next, const std::vector<NodeId>& kept) noexcept;
  void show(std::shared_ptr<Load> view) noexcept;

  std::shared_ptr<const Load> parent_;
  Trace trace_;
  std::mutex mutex_;
  std::atomic<std::thread::id> reloading_thread_;
  std::unique_ptr<Generation> current_;
  Showcase showcase_;
};

}  // namespace bootstrap::detail
