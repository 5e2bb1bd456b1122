#include "cli/stop_signals.hpp"

#include <semaphore.h>

#include <atomic>
#include <cerrno>
#include <cstdint>
#include <ctime>
#include <thread>

namespace bootstrap::detail::cli {
namespace {

constexpr std::array<int, 2> stop_signals{SIGINT, SIGTERM};

// A handler can reach nothing but globals. Blocking the signals would need none, but child processes would inherit
// that, and threads that exist already would not.
sem_t stop_requests;
std::atomic<std::int64_t> first_request_time;
std::atomic<bool> wants_reload;

extern "C" void request_reload(int /*signal*/) { wants_reload = true; }

extern "C" void request_stop(int signal) {
  const int saved_errno = errno;
  timespec time{};
  ::clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t milliseconds = time.tv_sec * 1000 + time.tv_nsec / 1'000'000 + 1;
  // Not at once, as `timeout` and some supervisors send one signal twice.
  if (std::int64_t first = 0;
      !first_request_time.compare_exchange_strong(first, milliseconds) && milliseconds - first >= 1000) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  ::sem_post(&stop_requests);
  errno = saved_errno;
}

}  // namespace

StopSignals::StopSignals(bool takes_reloads) {
  ::sem_init(&stop_requests, 0, 0);
  first_request_time = 0;
  struct sigaction action {};
  action.sa_handler = &request_stop;
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < stop_signals.size(); ++i) ::sigaction(stop_signals[i], &action, &previous_[i]);
  action.sa_handler = &request_reload;
  if (takes_reloads) ::sigaction(SIGHUP, &action, &previous_hangup_.emplace());
}

StopSignals::~StopSignals() {
  for (std::size_t i = 0; i < stop_signals.size(); ++i) ::sigaction(stop_signals[i], &previous_[i], nullptr);
  if (previous_hangup_) ::sigaction(SIGHUP, &*previous_hangup_, nullptr);
}

StopSignals::Wish StopSignals::wait_for(std::chrono::milliseconds time) {
  if (first_request_time == 0 && !wants_reload) std::this_thread::sleep_for(time);
  return first_request_time != 0 ? Wish::stop : wants_reload.exchange(false) ? Wish::reload : Wish::none;
}

void StopSignals::wait() {
  while (::sem_wait(&stop_requests) != 0 && errno == EINTR) {
  }
}

}  // namespace bootstrap::detail::cli
