#include "platform/stack.hpp"

#include <exception>

#include "platform/compiler.hpp"

namespace bootstrap::detail::platform {

bool has_enough_stack() {
  // Without optimisation, nested beans take more than half of it.
  constexpr std::uintptr_t enough = std::uintptr_t{2} << 20U;
  const std::uintptr_t end = end_of_stack();
  const std::uintptr_t here = address_of_frame();
  return end == 0 || here < end || here - end >= enough;
}

void run_on_large_stack(const std::function<void()>& work) {
  constexpr std::size_t stack_bytes = std::size_t{8} << 20U;
  std::exception_ptr thrown;
  const auto guarded = [&] {
    try {
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
  };
  // Few files nest deeply, so to try is better than to refuse.
  if (!run_on_new_stack(guarded, stack_bytes)) work();
  if (thrown) std::rethrow_exception(thrown);
}

}  // namespace bootstrap::detail::platform
