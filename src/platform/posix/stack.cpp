#include "platform/stack.hpp"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <bit>

#ifdef __linux__
#include <sys/auxv.h>
#include <sys/syscall.h>
#endif

namespace bootstrap::detail::platform {
namespace {

std::uintptr_t find_end_of_stack() {
#if defined(__APPLE__)
  return std::bit_cast<std::uintptr_t>(::pthread_get_stackaddr_np(::pthread_self())) -
         ::pthread_get_stacksize_np(::pthread_self());
#elif defined(__linux__)
  // Of the main thread, glibc would read all of /proc/self/maps, and musl tell only what has been used so far.
  if (::syscall(SYS_gettid) == ::getpid()) {
    rlimit limit{};
    const std::uintptr_t top = ::getauxval(AT_EXECFN);
    return ::getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < top
               ? top - static_cast<std::uintptr_t>(limit.rlim_cur)
               : 0;
  }
  pthread_attr_t attributes;
  if (::pthread_getattr_np(::pthread_self(), &attributes) != 0) return 0;
  void* end = nullptr;
  std::size_t size = 0;
  ::pthread_attr_getstack(&attributes, &end, &size);
  ::pthread_attr_destroy(&attributes);
  return std::bit_cast<std::uintptr_t>(end);
#else
  return 0;
#endif
}

}  // namespace

std::uintptr_t end_of_stack() {
  thread_local const std::uintptr_t end = find_end_of_stack();
  return end;
}

bool run_on_new_stack(std::function<void()> work, std::size_t stack_bytes) {
  pthread_attr_t attributes;
  if (::pthread_attr_init(&attributes) != 0) return false;
  ::pthread_attr_setstacksize(&attributes, stack_bytes);
  pthread_t thread{};
  const auto run = [](void* given) -> void* {
    (*static_cast<std::function<void()>*>(given))();
    return nullptr;
  };
  const bool has_started = ::pthread_create(&thread, &attributes, run, &work) == 0;
  ::pthread_attr_destroy(&attributes);
  if (has_started) ::pthread_join(thread, nullptr);
  return has_started;
}

}  // namespace bootstrap::detail::platform
