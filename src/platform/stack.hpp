// Parsers and checks recurse once for each level of nesting, and a thread of musl has a stack of only 128 KiB.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace bootstrap::detail::platform {

// Whether the calling thread has room for the deepest input.
bool has_enough_stack();
// The caller waits, and gets what it throws.
void run_on_large_stack(const std::function<void()>& work);

// Only where the stack is small does the work go to another one.
template <class Work>
void with_enough_stack(const Work& work) {
  has_enough_stack() ? work() : run_on_large_stack(work);
}

// Each system has these two. The first gives the address where the calling thread's stack runs out, or 0.
std::uintptr_t end_of_stack();
// On a fiber where the system has those, and otherwise on a thread. False if there is none to be had.
bool run_on_new_stack(std::function<void()> work, std::size_t stack_bytes);

}  // namespace bootstrap::detail::platform
