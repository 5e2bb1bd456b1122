#pragma once

#include <bootstrap/detail/frame.hpp>

namespace bootstrap::detail {

// A value that an object was given by reference. It lies in the load's arena, right after this header.
struct Kept {
  Kept* previous;
  Destroy destroy;
  std::size_t owners;  // how many objects it was given a share of
};

// One object of a load.
struct Slot {
  Address address = nullptr;
  Owner owner;
  const Product* sole = nullptr;  // set, in place of `owner`, while the object can still go to a unique_ptr
  Kept* kept = nullptr;
  Attachment* hook = nullptr;  // of an object in a SharedRoom

  // Lets go of the object, and then of what it was given.
  void release() noexcept;
  void release_object() noexcept;
  // Destroys the kept values that may keep other objects alive.
  void release_kept_owners() noexcept;
  // Keeps what the other was given, too.
  void take_kept_of(Slot& other) noexcept;
  // Ends sole ownership, if that was the state.
  void make_shared();
  // Puts an owner of the library's own around the present one, so that something can be attached. `maker` goes after
  // the object.
  void wrap(Owner maker);

  // How many others are known to own the object.
  [[nodiscard]] long other_owners() const noexcept {
    return hook != nullptr ? owner.use_count() - 1 : count_other_owners();
  }
  // False if the object may yet outlive `belongings`, since not all of its owners are the library's.
  bool attach(Owner belongings);

 private:
  [[nodiscard]] long count_other_owners() const noexcept;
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
    slot.hook = &holder_->attachment;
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
    Attachment attachment;
  };

  std::shared_ptr<Holder> holder_;
};

}  // namespace bootstrap::detail
