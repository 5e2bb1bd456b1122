#pragma once

#include <bootstrap/detail/pointers.hpp>

namespace bootstrap::detail {

// An object that the program made itself.
struct GivenObject {
  Owner owner;
  const Type* type = nullptr;
  bool is_const = false;
};

template <class T>
GivenObject erase(std::shared_ptr<T> object) {
  using Object = std::remove_const_t<T>;
  return {std::const_pointer_cast<Object>(std::move(object)), &type_of<Object>, std::is_const_v<T>};
}

// An owner that can still hand its object to a unique_ptr, once. It deletes the object if it cannot be made.
Owner make_releasable(Address object, Destroy destroy);

// Takes an object from `new`.
template <class T>
std::shared_ptr<T> share_releasable(T* object) {
  using Object = std::remove_const_t<T>;
  if constexpr (FitsUniquePointer<Object>) {
    return std::static_pointer_cast<T>(make_releasable(const_cast<Object*>(object), &delete_object<Object>));
  } else {
    return share_new(object);
  }
}

}  // namespace bootstrap::detail
