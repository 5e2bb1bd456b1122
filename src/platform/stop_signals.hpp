#pragma once

#include <chrono>
#include <cstdint>

namespace bootstrap::detail::platform {

// While it exists, SIGINT and SIGTERM, or on Windows the events of the console, ask for a stop and do not end the
// process. A further one, a second or more after the first, ends it after all, in case the start or the shutdown hangs.
// Only one may exist at a time.
class StopSignals {
 public:
  enum class Wish : std::uint8_t { none, reload, stop };

  // With `takes_reloads`, SIGHUP asks for one.
  explicit StopSignals(bool takes_reloads);
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;
  ~StopSignals();

  // Returns at once if a signal has come already.
  static void wait();
  // The same, for no longer than that. A stop comes before a reload, and several reloads count as one.
  static Wish wait_for(std::chrono::milliseconds time);
};

}  // namespace bootstrap::detail::platform
