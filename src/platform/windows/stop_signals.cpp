#include "platform/stop_signals.hpp"

#include <atomic>

#include "platform/windows/system.hpp"

namespace bootstrap::detail::platform {
namespace {

std::atomic<ULONGLONG> first_request_time;

// It stays open for a handler that is still under way.
HANDLE stop_event() {
  static HANDLE event = ::CreateEventW(nullptr, TRUE, FALSE, nullptr);
  return event;
}

// It runs on a thread of its own. To return FALSE ends the process.
BOOL WINAPI request_stop(DWORD event) {
  const ULONGLONG now = ::GetTickCount64() + 1;
  const bool is_key = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
  if (ULONGLONG first = 0; !first_request_time.compare_exchange_strong(first, now) && now - first >= 1000 && is_key)
    return FALSE;
  ::SetEvent(stop_event());
  // When the console closes, the process ends as soon as this returns, and else a few seconds later.
  if (!is_key) ::Sleep(INFINITE);
  return TRUE;
}

}  // namespace

StopSignals::StopSignals(bool /*takes_reloads*/) {
  first_request_time = 0;
  ::ResetEvent(stop_event());
  ::SetConsoleCtrlHandler(&request_stop, TRUE);
}

StopSignals::~StopSignals() { ::SetConsoleCtrlHandler(&request_stop, FALSE); }

StopSignals::Wish StopSignals::wait_for(std::chrono::milliseconds time) {
  return ::WaitForSingleObject(stop_event(), static_cast<DWORD>(time.count())) == WAIT_OBJECT_0 ? Wish::stop
                                                                                                : Wish::none;
}

void StopSignals::wait() { ::WaitForSingleObject(stop_event(), INFINITE); }

}  // namespace bootstrap::detail::platform
