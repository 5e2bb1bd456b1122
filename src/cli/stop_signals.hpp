#pragma once

#include <array>
#include <csignal>

namespace bootstrap::detail::cli {

// While it exists, SIGINT and SIGTERM ask for a stop and do not end the process. A further one, a second or more after
// the first, ends it after all, in case the start or the shutdown hangs. Only one may exist at a time.
class StopSignals {
 public:
  StopSignals();
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;
  ~StopSignals();

  // Returns at once if a signal has come already.
  static void wait();

 private:
  std::array<struct sigaction, 2> previous_{};
};

}  // namespace bootstrap::detail::cli
