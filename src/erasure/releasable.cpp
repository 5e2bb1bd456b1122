#include "erasure/releasable.hpp"

#include <atomic>

namespace bootstrap::detail {
namespace {

struct ReleasableDeleter {
  explicit ReleasableDeleter(Destroy how) : destroy(how) {}
  // A shared_ptr copies it only before anything can be released.
  ReleasableDeleter(const ReleasableDeleter& other) : destroy(other.destroy) {}

  void operator()(Address object) const {
    if (!is_released) destroy(object);
  }

  Destroy destroy;
  std::atomic<bool> is_released = false;
};

}  // namespace

Owner make_releasable(Address object, Destroy destroy) {
  return object != nullptr ? Owner(object, ReleasableDeleter(destroy)) : nullptr;
}

Custody custody_of(const Owner& owner) {
  auto* const deleter = std::get_deleter<ReleasableDeleter>(owner);
  if (deleter == nullptr) return Custody::shared;
  return deleter->is_released.load() ? Custody::released : Custody::releasable;
}

bool release(const Owner& owner) {
  auto* const deleter = std::get_deleter<ReleasableDeleter>(owner);
  return deleter != nullptr && !deleter->is_released.exchange(true);
}

}  // namespace bootstrap::detail
