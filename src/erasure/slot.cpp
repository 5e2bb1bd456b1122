#include "erasure/slot.hpp"

#include <utility>

namespace bootstrap::detail {
namespace {

struct Request {
  std::size_t size;
  Address room;
};

// Allocates the requested room behind the control block. The request is read only while allocating.
template <class T>
struct TrailingAllocator {
  using value_type = T;

  explicit TrailingAllocator(Request* wanted) : request(wanted) {}
  template <class Other>
  explicit TrailingAllocator(const TrailingAllocator<Other>& other) : request(other.request) {}

  T* allocate(std::size_t count) {
    // An object's size is a multiple of its alignment.
    constexpr std::size_t widest = __STDCPP_DEFAULT_NEW_ALIGNMENT__;
    const std::size_t alignment = request->size % widest == 0 ? widest : widest / 2;
    const std::size_t head = (count * sizeof(T) + alignment - 1) & ~(alignment - 1);
    Address block = ::operator new(head + request->size);
    request->room = static_cast<std::byte*>(block) + head;
    return static_cast<T*>(block);
  }

  void deallocate(T* block, std::size_t /*count*/) noexcept { ::operator delete(block); }
  bool operator==(const TrailingAllocator& /*other*/) const { return true; }

  Request* request;
};

void dispose(const Product& product, Address object) noexcept {
  product.destroy(object);
  if (product.yield == Product::Yield::in_place) ::operator delete(object);
}

}  // namespace

SharedRoom::SharedRoom(std::size_t size) {
  Request request{size, nullptr};
  holder_ = std::allocate_shared<Holder>(TrailingAllocator<Holder>(&request));
  holder_->object = request.room;
}

void Slot::release() noexcept {
  Address object = std::exchange(address, nullptr);
  if (const Product* product = std::exchange(sole, nullptr)) dispose(*product, object);
  owner.reset();
  for (; kept != nullptr; kept = kept->previous) kept->destroy(kept + 1);
}

void Slot::make_shared() {
  if (sole == nullptr) return;
  // A shared_ptr that cannot be made deletes its object, so the slot lets go first.
  const Product* product = std::exchange(sole, nullptr);
  Address object = std::exchange(address, nullptr);
  owner = product->adopt != nullptr ? product->adopt(object)
                                    : Owner(object, [product](Address doomed) { dispose(*product, doomed); });
  address = object;
}

}  // namespace bootstrap::detail
