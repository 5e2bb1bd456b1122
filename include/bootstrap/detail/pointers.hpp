// Between the library's owners and the smart pointers that a class is made for.
#pragma once

#include <bootstrap/detail/frame.hpp>

namespace bootstrap::detail {

template <class T>
Address address_of(T& object) {
  return const_cast<std::remove_cv_t<T>*>(std::addressof(object));
}

template <class T>
void delete_object(Address object) {
  std::default_delete<T>()(static_cast<T*>(object));
}

template <class T>
concept SharesFromThis = requires(T* object) { object->weak_from_this(); };

template <class T>
using PointerFromThis = decltype(std::declval<T&>().shared_from_this());

template <class T>
concept SharesForeignFromThis = shared_pointer<PointerFromThis<T>>;

// Such a class must be handed to its own smart pointer as soon as it is made.
template <class T>
concept HasOwnPointer = Counted<T> || SharesForeignFromThis<T>;

template <class T>
concept FitsUniquePointer = !HasOwnPointer<T> && !SharesFromThis<T>;

// The deleter of an owner that stands for a foreign pointer. It lets go at once, as a weak_ptr may keep it for long.
template <class Pointer>
struct Holder {
  void operator()(ConstAddress /*object*/) { pointer = Pointer(); }
  Pointer pointer;
};

// Without its class, so that a pointer to any base can share its count.
template <class Pointer>
using Untyped = typename Rebind<Pointer, const void>::type;

template <class Pointer>
concept Aliases = shared_pointer<Pointer> && requires(Pointer pointer) {
  pointer.owner_before(pointer);
  Pointer(Untyped<Pointer>(pointer), pointer.get());
};

template <class Pointer>
std::shared_ptr<Inner<Pointer>> to_shared(Pointer pointer) {
  if constexpr (!ForeignPointer<Pointer>) {
    return pointer;
  } else {
    if (!pointer) return nullptr;
    Inner<Pointer>* const object = std::addressof(*pointer);
    if constexpr (Aliases<Pointer>) {
      return {Owner(Address(), Holder<Untyped<Pointer>>{std::move(pointer)}), object};
    } else {
      return {Owner(Address(), Holder<Pointer>{std::move(pointer)}), object};
    }
  }
}

template <class Pointer>
Pointer from_shared(Owner owner) {
  using Object = std::remove_const_t<Inner<Pointer>>;
  auto* const object = static_cast<Object*>(owner.get());
  if (object == nullptr) return Pointer();
  if constexpr (!CountedPointer<Pointer>) {
    if constexpr (Aliases<Pointer>) {
      if (const auto* holder = std::get_deleter<Holder<Untyped<Pointer>>>(owner))
        return Pointer(holder->pointer, object);
    }
    return Pointer(object, Holder<Owner>{std::move(owner)});
  } else if constexpr (requires { counted_by<Object>::share(object); }) {
    return counted_by<Object>::share(object);
  } else if constexpr (std::is_constructible_v<Pointer, Object*, bool>) {
    return Pointer(object, true);
  } else {
    return Pointer(object);
  }
}

// Takes an object from `new`.
template <class T>
std::shared_ptr<T> share_new(T* object) {
  using Object = std::remove_const_t<T>;
  if constexpr (Counted<Object>) {
    using Pointer = typename counted_by<Object>::type;
    static_assert(sizeof(Pointer) == sizeof(Address) && std::is_copy_constructible_v<Pointer>,
                  "bootstrap: counted_by names a pointer whose count is not inside the object. "
                  "For a pointer like std::shared_ptr, specialize bootstrap::shared_pointer instead.");
    return to_shared(Pointer(const_cast<Object*>(object)));
  } else if constexpr (SharesForeignFromThis<Object>) {
    return to_shared(typename Rebind<PointerFromThis<Object>, T>::type(object));
  } else {
    return std::shared_ptr<T>(object);
  }
}

template <class Pointer>
Owner open_pointer(Address address) {
  using Object = std::remove_const_t<Inner<Pointer>>;
  Pointer& pointer = *static_cast<Pointer*>(address);
  constexpr Kind kind = kind_of<Pointer>;
  if constexpr (kind == Kind::pointer) {
    return {Owner(), const_cast<Object*>(pointer)};
  } else if constexpr (kind == Kind::reference_wrapper) {
    return {Owner(), address_of(pointer.get())};
  } else if constexpr (kind == Kind::unique) {
    return {Owner(), const_cast<Object*>(pointer.release())};
  } else if constexpr (kind == Kind::weak) {
    return std::const_pointer_cast<Object>(pointer.lock());
  } else {
    return std::const_pointer_cast<Object>(to_shared(pointer));
  }
}

// Null for all but pointers.
template <class T>
constexpr Open opener_of() {
  if constexpr (is_handle(kind_of<std::remove_cvref_t<T>>)) {
    return &open_pointer<std::remove_cvref_t<T>>;
  } else {
    return nullptr;
  }
}

}  // namespace bootstrap::detail
