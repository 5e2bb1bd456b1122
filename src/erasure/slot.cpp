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

// The deleter lets go at once, as a weak_ptr may keep it for long.
struct Wrapper {
  void operator()(ConstAddress /*object*/) noexcept {
    object.reset();
    maker.reset();
    attachment.reset();
  }

  // A product that is a part of its maker has that one's owners.
  [[nodiscard]] bool is_shared_within() const {
    return object.use_count() > 1 && (object.owner_before(maker) || maker.owner_before(object));
  }

  Owner object;
  Owner maker;
  Attachment attachment{};
};

}  // namespace

void Disposer::operator()(Address object) noexcept {
  dispose(*product, object);
  attachment.reset();
}

SharedRoom::SharedRoom(std::size_t size) {
  Request request{size, nullptr};
  holder_ = std::allocate_shared<Holder>(TrailingAllocator<Holder>(&request));
  holder_->object = request.room;
}

void Slot::release() noexcept {
  release_object();
  for (; kept != nullptr; kept = kept->previous) kept->destroy(kept + 1);
}

void Slot::release_object() noexcept {
  Address object = std::exchange(address, nullptr);
  if (const Product* product = std::exchange(sole, nullptr)) dispose(*product, object);
  hook = nullptr;
  owner.reset();
}

void Slot::release_kept_owners() noexcept {
  for (Kept** link = &kept; *link != nullptr;) {
    if ((*link)->owners == 0) {
      link = &(*link)->previous;
      continue;
    }
    Kept* const doomed = std::exchange(*link, (*link)->previous);
    doomed->destroy(doomed + 1);
  }
}

void Slot::take_kept_of(Slot& other) noexcept {
  Kept** oldest = &other.kept;
  while (*oldest != nullptr) oldest = &(*oldest)->previous;
  *oldest = kept;
  kept = std::exchange(other.kept, nullptr);
}

void Slot::make_shared() {
  if (sole == nullptr) return;
  // A shared_ptr that cannot be made deletes its object, so the slot lets go first.
  const Product* product = std::exchange(sole, nullptr);
  Address object = std::exchange(address, nullptr);
  owner = product->adopt != nullptr ? product->adopt(object, *product) : Owner(object, Disposer{product});
  address = object;
}

void Slot::wrap(Owner maker) {
  hook = nullptr;
  owner = Owner(address, Wrapper{std::move(owner), std::move(maker)});
}

long Slot::count_other_owners() const noexcept {
  if (owner.use_count() == 0) return 0;
  const auto* const wrapper = std::get_deleter<Wrapper>(owner);
  return owner.use_count() - 1 + (wrapper != nullptr && wrapper->is_shared_within() ? 1 : 0);
}

bool Slot::attach(Owner belongings) {
  auto* const disposer = std::get_deleter<Disposer>(owner);
  auto* const wrapper = std::get_deleter<Wrapper>(owner);
  Attachment* const place = disposer != nullptr  ? &disposer->attachment
                            : wrapper != nullptr ? &wrapper->attachment
                                                 : hook;
  if (place == nullptr) return false;
  *place = std::make_unique<Owner>(std::move(belongings));
  return wrapper == nullptr || !wrapper->is_shared_within();
}

}  // namespace bootstrap::detail
