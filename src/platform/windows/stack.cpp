#include "platform/stack.hpp"

#include <bit>

#include "platform/compiler.hpp"
#include "platform/windows/system.hpp"

namespace bootstrap::detail::platform {

std::uintptr_t end_of_stack() {
  MEMORY_BASIC_INFORMATION region{};
  return ::VirtualQuery(std::bit_cast<LPCVOID>(address_of_frame()), &region, sizeof region) != 0
             ? std::bit_cast<std::uintptr_t>(region.AllocationBase)
             : 0;
}

namespace {

struct FiberJob {
  std::function<void()> work;
  LPVOID caller;
};

// A fiber that returns ends its thread.
void WINAPI run_fiber(LPVOID given) {
  const FiberJob& job = *static_cast<FiberJob*>(given);
  job.work();
  ::SwitchToFiber(job.caller);
}

}  // namespace

// Most threads have a small stack here. A fiber keeps converters on the caller's thread, with its COM apartment and its
// thread-local variables.
bool run_on_new_stack(std::function<void()> work, std::size_t stack_bytes) {
  const bool was_fiber = ::IsThreadAFiber() != 0;
  FiberJob job{std::move(work),
               was_fiber ? GetCurrentFiber() : ::ConvertThreadToFiberEx(nullptr, FIBER_FLAG_FLOAT_SWITCH)};
  if (job.caller == nullptr) return false;
  LPVOID fiber = ::CreateFiberEx(0, stack_bytes, FIBER_FLAG_FLOAT_SWITCH, &run_fiber, &job);
  if (fiber != nullptr) {
    ::SwitchToFiber(fiber);
    ::DeleteFiber(fiber);
  }
  if (!was_fiber) ::ConvertFiberToThread();
  return fiber != nullptr;
}

}  // namespace bootstrap::detail::platform
