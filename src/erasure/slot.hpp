#pragma once

#include <bootstrap/detail/frame.hpp>

namespace bootstrap::detail {

// A value that an object was given by reference. It lies in the load's arena, right after this header.
struct Kept {
  Kept* previous;
  Destroy destroy;
};

// One object of a load.
struct Slot {
  Address address = nullptr;
  Owner owner;
  const Product* sole = nullptr;  // set, in place of `owner`, while the object can still go to a unique_ptr
  Kept* kept = nullptr;

  // Lets go of the object, and then of what it was given.
  void release() noexcept;
  // Ends sole ownership, if that was the state.
  void make_shared();
};

// Room for an object in the same allocation as its reference counts, as make_shared would give, with no code for each
// class. The object is destroyed with its last owner, once `finish` has said that it exists.
class SharedRoom {
 public:
  explicit SharedRoom(std::size_t size);

  [[nodiscard]] Address address() const { return holder_->object; }

  void finish(Destroy destroy, Slot& slot) noexcept {
    holder_->destroy = destroy;
    slot.address = holder_->object;
    slot.owner = Owner(std::move(holder_), slot.address);
  }

 private:
  struct Holder {
    Holder() = default;
    Holder(const Holder&) = delete;
    Holder& operator=(const Holder&) = delete;
    ~Holder() {
      if (destroy != nullptr) destroy(object);
    }

    Destroy destroy = nullptr;
    Address object = nullptr;
  };

  std::shared_ptr<Holder> holder_;
};

}  // namespace bootstrap::detail
