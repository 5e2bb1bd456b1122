#include "allocator.hpp"

#include <malloc.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <new>
#include <pugixml.hpp>

namespace {

test::Outage refusals;
std::size_t tried = 0;
std::size_t in_use = 0;

bool is_refused() {
  if (!refusals.covers(tried++)) return false;
  errno = ENOMEM;
  return true;
}

}  // namespace

#if defined(__GLIBC__) && !defined(SANITIZED)
extern "C" void* __libc_malloc(std::size_t size);
extern "C" void* malloc(std::size_t size) noexcept { return is_refused() ? nullptr : __libc_malloc(size); }
static void* allocate(std::size_t size) { return std::malloc(size); }
#else
static void* allocate(std::size_t size) { return is_refused() ? nullptr : std::malloc(size); }
#endif

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  void* block = allocate(size);
  if (block != nullptr) ++in_use;
  return block;
}

void* operator new(std::size_t size) {
  void* block = operator new(size, std::nothrow);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept {
  if (block == nullptr) return;
  --in_use;
  explicit_bzero(block, malloc_usable_size(block));
  std::free(block);
}

void* operator new[](std::size_t size) { return operator new(size); }
void operator delete[](void* block) noexcept { operator delete(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { operator delete(block); }

namespace test {

void plan_allocations(Outage outage) {
  pugi::set_memory_management_functions(&allocate, &std::free);
  refusals = outage;
  tried = 0;
}

std::size_t allocations_tried() { return tried; }

std::size_t blocks_in_use() { return in_use; }

}  // namespace test
