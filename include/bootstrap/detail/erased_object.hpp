#pragma once

#include <bootstrap/detail/frame.hpp>

namespace bootstrap::detail {

// An object that the program made itself.
struct GivenObject {
  Owner owner;
  const Type* type = nullptr;
  bool is_const = false;
};

template <class T>
GivenObject erase(std::shared_ptr<T> object) {
  using Class = std::remove_const_t<T>;
  return {std::const_pointer_cast<Class>(std::move(object)), &type_of<Class>, std::is_const_v<T>};
}

// Receives a converted value on behalf of `Context::value` and `Property::as`, whose result type only they know.
struct Receiver {
  Parameter parameter;
  void (*receive)(Address result, const Argument& argument, Frame& frame);
  Address result;
};

}  // namespace bootstrap::detail
