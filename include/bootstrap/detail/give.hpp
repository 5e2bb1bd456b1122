// Hands what user code made or returned to the library.
#pragma once

#include <bootstrap/detail/take.hpp>

namespace bootstrap::detail {

template <class T>
concept SharesFromThis = requires(T* object) { object->weak_from_this(); };

// The library allocates as plain `new` would, so that a unique_ptr can take the object over.
template <class T>
concept FitsInPlace =
    alignof(T) <= __STDCPP_DEFAULT_NEW_ALIGNMENT__ && !SharesFromThis<T> && !requires { T::operator new(sizeof(T)); };

template <class T>
void delete_object(Address object) {
  std::default_delete<T>()(static_cast<T*>(object));
}

template <class T>
Owner adopt_object(Address object) {
  return std::shared_ptr<T>(static_cast<T*>(object));
}

template <class T>
constexpr Product describe_owned() {
  Product product{Product::Yield::owned, 0, &delete_object<T>};
  if constexpr (SharesFromThis<T>) product.adopt = &adopt_object<T>;
  return product;
}

template <class T>
inline constexpr Product in_place_product{Product::Yield::in_place, sizeof(T), &destroy_in_place<T>};
template <class T>
inline constexpr Product owned_product = describe_owned<T>();
inline constexpr Product shared_product{};

// Whether a function that returns R can make a T.
template <class R, class T>
concept Makes = std::is_same_v<std::remove_const_t<R>, T> ||
                (!std::is_reference_v<R> && std::is_convertible_v<R, std::shared_ptr<T>>);

template <class R, class T>
constexpr const Product* product_of() {
  if constexpr (std::is_same_v<std::remove_const_t<R>, T>) {
    if constexpr (FitsInPlace<T>) {
      return &in_place_product<T>;
    } else {
      return &owned_product<T>;
    }
  } else if constexpr (kind_of<R> == Kind::unique) {
    if constexpr (std::is_same_v<Inner<R>, T> || (std::has_virtual_destructor_v<T> && !SharesFromThis<Inner<R>>)) {
      return &owned_product<T>;
    } else {
      return &shared_product;
    }
  } else {
    return &shared_product;
  }
}

template <class T, class Pointer>
void give_pointer(Frame& frame, Pointer pointer) {
  if constexpr (product_of<Pointer, T>()->yield == Product::Yield::owned) {
    T* object = pointer.release();
    deliver_owned(frame, object);
  } else {
    deliver_shared(frame, std::shared_ptr<T>(std::move(pointer)));
  }
}

template <class T>
void move_into(Address to, Address from) {
  ::new (to) T(std::move(*static_cast<T*>(from)));
}

// What a file sees when it reads a member of type R: text as std::string, and the object behind a pointer.
template <class R>
constexpr auto readable_as() {
  using Plain = std::remove_cvref_t<R>;
  constexpr Kind kind = kind_of<Plain>;
  if constexpr (is_text(kind)) {
    return List<const std::string>{};
  } else if constexpr (is_handle(kind)) {
    return List<Inner<Plain>>{};
  } else if constexpr (kind == Kind::opaque) {
    return List<void>{};
  } else if constexpr (std::is_lvalue_reference_v<R>) {
    return List<std::remove_reference_t<R>>{};
  } else {
    return List<std::conditional_t<std::is_constructible_v<Plain, R&&>, Plain, void>>{};
  }
}

template <class R>
using Readable = typename Head<decltype(readable_as<R>())>::type;

template <class Text>
void give_text(Frame& frame, const Text& text) {
  if constexpr (kind_of<Text> == Kind::path) {
    give_text(frame, text.string());
  } else if constexpr (kind_of<Text> == Kind::c_string) {
    if (text != nullptr) deliver_text(frame, text, std::strlen(text));
  } else {
    deliver_text(frame, text.data(), text.size());
  }
}

template <class R>
void give_handle(Frame& frame, R&& handle) {
  using Handle = std::remove_cvref_t<R>;
  using Pointee = std::remove_const_t<Inner<Handle>>;
  constexpr Kind kind = kind_of<Handle>;
  if constexpr (kind == Kind::pointer) {
    deliver_borrowed(frame, handle);
  } else if constexpr (kind == Kind::reference_wrapper) {
    deliver_borrowed(frame, std::addressof(handle.get()));
  } else if constexpr (kind == Kind::weak) {
    give_handle(frame, handle.lock());
  } else if constexpr (kind == Kind::unique && std::is_lvalue_reference_v<R>) {
    deliver_borrowed(frame, handle.get());
  } else {
    deliver_shared(frame, std::const_pointer_cast<Pointee>(std::shared_ptr<Inner<Handle>>(std::forward<R>(handle))));
  }
}

template <class R>
void give_result(Frame& frame, R&& result) {
  using Plain = std::remove_cvref_t<R>;
  constexpr Kind kind = kind_of<Plain>;
  if (!wants_result(frame)) return;
  if constexpr (is_text(kind)) {
    give_text(frame, result);
  } else if constexpr (is_handle(kind)) {
    give_handle(frame, std::forward<R>(result));
  } else if constexpr (std::is_lvalue_reference_v<R> && !is_scalar(kind)) {
    deliver_borrowed(frame, std::addressof(result));
  } else if constexpr (FitsInPlace<Plain>) {
    Plain value(std::forward<R>(result));
    deliver_value(frame, in_place_product<Plain>, &move_into<Plain>, std::addressof(value));
  } else {
    deliver_shared(frame, std::make_shared<Plain>(std::forward<R>(result)));
  }
}

}  // namespace bootstrap::detail
