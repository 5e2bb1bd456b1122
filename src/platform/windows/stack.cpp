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

DWORD WINAPI run_work(void* work) {
  (*static_cast<std::function<void()>*>(work))();
  return 0;
}

}  // namespace

bool run_on_thread(std::function<void()> work, std::size_t stack_bytes) {
  const Handle thread(
      ::CreateThread(nullptr, stack_bytes, &run_work, &work, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
  if (thread) ::WaitForSingleObject(thread.get(), INFINITE);
  return thread != nullptr;
}

}  // namespace bootstrap::detail::platform
