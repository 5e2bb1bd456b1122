#include "platform/stop_signals.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <optional>

namespace bootstrap::detail::platform {
namespace {

constexpr std::array<int, 2> stop_signals{SIGINT, SIGTERM};

// A handler can reach nothing but globals. Blocking the signals would need none, but child processes would inherit
// that, and threads that exist already would not.
std::array<int, 2> wake_up{-1, -1};  // a pipe, which stays open for a handler that is still under way
std::atomic<std::int64_t> first_request_time;
std::atomic<bool> wants_reload;
std::array<struct sigaction, 2> previous_actions;
std::optional<struct sigaction> previous_hangup;

// The system ignores the default action in process 1 of a container, so the status is that of a shell.
[[noreturn]] void end_by(int signal) {
  std::signal(signal, SIG_DFL);
  sigset_t own;
  sigemptyset(&own);
  sigaddset(&own, signal);
  ::pthread_sigmask(SIG_UNBLOCK, &own, nullptr);
  std::raise(signal);
  ::_exit(128 + signal);
}

extern "C" void request_reload(int /*signal*/) { wants_reload = true; }

extern "C" void request_stop(int signal) {
  const int saved_errno = errno;
  timespec time{};
  ::clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t milliseconds = std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000 + 1;
  // Not at once, as `timeout` and some supervisors send one signal twice.
  if (std::int64_t first = 0;
      !first_request_time.compare_exchange_strong(first, milliseconds) && milliseconds - first >= 1000) {
    end_by(signal);
  }
  [[maybe_unused]] const ssize_t written = ::write(wake_up[1], "", 1);
  errno = saved_errno;
}

void sleep_until_stopped(std::chrono::milliseconds most) {
  pollfd wanted{wake_up[0], POLLIN, 0};
  std::array<char, 16> bytes{};
  if (::poll(&wanted, 1, static_cast<int>(most.count())) > 0) [[maybe_unused]]
    const ssize_t count = ::read(wake_up[0], bytes.data(), bytes.size());
}

}  // namespace

StopSignals::StopSignals(bool takes_reloads) {
  if (wake_up[0] < 0 && ::pipe(wake_up.data()) == 0) {
    for (const int end : wake_up) {
      ::fcntl(end, F_SETFD, FD_CLOEXEC);
      ::fcntl(end, F_SETFL, O_NONBLOCK);
    }
  }
  first_request_time = 0;
  struct sigaction action {};
  action.sa_handler = &request_stop;
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < stop_signals.size(); ++i) ::sigaction(stop_signals[i], &action, &previous_actions[i]);
  action.sa_handler = &request_reload;
  if (takes_reloads) ::sigaction(SIGHUP, &action, &previous_hangup.emplace());
}

StopSignals::~StopSignals() {
  for (std::size_t i = 0; i < stop_signals.size(); ++i) ::sigaction(stop_signals[i], &previous_actions[i], nullptr);
  if (previous_hangup) ::sigaction(SIGHUP, &*previous_hangup, nullptr);
  previous_hangup.reset();
}

StopSignals::Wish StopSignals::wait_for(std::chrono::milliseconds time) {
  if (first_request_time == 0 && !wants_reload) sleep_until_stopped(time);
  return first_request_time != 0 ? Wish::stop : wants_reload.exchange(false) ? Wish::reload : Wish::none;
}

void StopSignals::wait() {
  // Without a pipe, no handler can wake it.
  while (first_request_time == 0) sleep_until_stopped(std::chrono::milliseconds(wake_up[0] < 0 ? 50 : -1));
}

}  // namespace bootstrap::detail::platform
