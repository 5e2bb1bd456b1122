// Hands what user code made or returned to the library.
#pragma once

#include <bootstrap/detail/take.hpp>

namespace bootstrap::detail {

// A class that counts its references needs no public destructor.
template <class T, class... P>
concept Constructible = std::is_constructible_v<T, P...> || (Counted<T> && requires { new T(std::declval<P>()...); });

// The library allocates as plain `new` would, so that a unique_ptr can take the object over.
template <class T>
concept FitsInPlace =
    alignof(T) <= __STDCPP_DEFAULT_NEW_ALIGNMENT__ && FitsUniquePointer<T> && !requires { T::operator new(sizeof(T)); };

template <class T>
Owner adopt_object(Address object, const Product& product) {
  return std::shared_ptr<T>(static_cast<T*>(object), Disposer{&product});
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
inline constexpr Product self_owned_product{.has_own_owner = true};

template <class R, class T>
concept PointsTo = !std::is_reference_v<R> && (ForeignPointer<R> ? requires(R pointer) {
  { to_shared(pointer) } -> std::convertible_to<std::shared_ptr<T>>;
} : std::is_convertible_v<R, std::shared_ptr<T>>);

// Whether a function that returns R can make a T.
template <class R, class T>
concept Makes = std::is_same_v<std::remove_const_t<R>, T> || PointsTo<R, const T>;

template <class R, class T>
concept MakesConst = !std::is_same_v<std::remove_const_t<R>, T> && !PointsTo<R, T>;

// A unique_ptr whose object can be deleted as a T.
template <class R, class T>
concept GivesUp = kind_of<R> == Kind::unique &&
                  (std::is_same_v<std::remove_const_t<Inner<R>>, T> ||
                   (std::has_virtual_destructor_v<T> && FitsUniquePointer<std::remove_const_t<Inner<R>>>));

template <class R, class T>
constexpr const Product* product_of() {
  constexpr bool has_own_owner = !FitsUniquePointer<T> || ForeignPointer<R>;
  if constexpr (!HasOwnPointer<T> && std::is_same_v<std::remove_const_t<R>, T>) {
    if constexpr (FitsInPlace<T>) {
      return &in_place_product<T>;
    } else {
      return &owned_product<T>;
    }
  } else if constexpr (!HasOwnPointer<T> && GivesUp<R, T>) {
    return &owned_product<T>;
  } else {
    return has_own_owner ? &self_owned_product : &shared_product;
  }
}

// Takes an object from `new`.
template <class T>
void give_new(Frame& frame, T* object) {
  if constexpr (HasOwnPointer<T>) {
    deliver_shared(frame, share_new(object));
  } else {
    deliver_owned(frame, object);
  }
}

// The check keeps a const object from parameters that could change it.
template <class T, class Pointer>
void give_pointer(Frame& frame, Pointer pointer) {
  const auto give = [&frame](const std::shared_ptr<const T>& object) {
    deliver_shared(frame, std::const_pointer_cast<T>(object));
  };
  if constexpr (product_of<Pointer, T>()->yield == Product::Yield::owned) {
    const T* object = pointer.release();
    deliver_owned(frame, const_cast<T*>(object));
  } else if constexpr (kind_of<Pointer> == Kind::unique) {
    give(share_new(pointer.release()));
  } else if constexpr (ForeignPointer<Pointer>) {
    give(to_shared(std::move(pointer)));
  } else {
    give(std::move(pointer));
  }
}

template <class T>
void move_into(Address to, Address from) {
  ::new (to) T(std::move(*static_cast<T*>(from)));
}

// A class that is returned by value is made right on the heap, and so need not be movable.
template <class R>
concept MadeOnHeap =
    std::is_class_v<R> && kind_of<std::remove_const_t<R>> == Kind::object && Complete<R> &&
    !HasOwnPointer<std::remove_const_t<R>> && std::is_destructible_v<R> && requires(R (&make)()) { new R(make()); };

template <class R>
concept OwnedAlone =
    !std::is_reference_v<R> && kind_of<R> == Kind::unique && kind_of<std::remove_const_t<Inner<R>>> == Kind::object &&
    !HasOwnPointer<std::remove_const_t<Inner<R>>>;

// Null unless the library becomes the only owner of the result.
template <class R>
constexpr const Product* product_of_result() {
  if constexpr (MadeOnHeap<R>) {
    return &owned_product<std::remove_const_t<R>>;
  } else if constexpr (OwnedAlone<R>) {
    return &owned_product<std::remove_const_t<Inner<R>>>;
  } else {
    return nullptr;
  }
}

// What a file sees when it reads a member of type R: text as std::string, and the object behind a pointer.
template <class R>
constexpr auto readable_as() {
  using Plain = std::remove_cvref_t<R>;
  constexpr Kind kind = kind_of<Plain>;
  if constexpr (std::is_volatile_v<std::remove_reference_t<R>>) {
    return List<void>{};
  } else if constexpr (is_text(kind)) {
    return List<const std::string>{};
  } else if constexpr (is_handle(kind)) {
    return List<Inner<Plain>>{};
  } else if constexpr (kind == Kind::opaque) {
    return List<void>{};
  } else if constexpr (std::is_lvalue_reference_v<R>) {
    return List<std::remove_reference_t<R>>{};
  } else if constexpr (MadeOnHeap<R>) {
    return List<Plain>{};
  } else {
    constexpr bool can_be_kept = std::is_const_v<std::remove_reference_t<R>> ? is_copyable<Plain> : Movable<Plain>;
    return List<std::conditional_t<can_be_kept, Plain, void>>{};
  }
}

template <class R>
using Readable = typename Head<decltype(readable_as<R>())>::type;

// Whether a method with parameters gives an object, which `configure reference` can make with it.
template <class R>
constexpr bool gives_object() {
  if constexpr (MadeOnHeap<R>) {
    return true;
  } else if constexpr (std::is_lvalue_reference_v<R> ||
                       (!std::is_reference_v<R> && !std::is_const_v<R> && is_handle(kind_of<R>))) {
    return kind_of<std::remove_const_t<Readable<R>>> == Kind::object;
  } else {
    return false;
  }
}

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
  } else if constexpr (OwnedAlone<R>) {
    deliver_owned(frame, const_cast<Pointee*>(handle.release()));
  } else if constexpr (kind == Kind::unique) {
    deliver_shared(frame, std::const_pointer_cast<Pointee>(share_new(handle.release())));
  } else {
    deliver_shared(frame, std::const_pointer_cast<Pointee>(to_shared<Handle>(std::forward<R>(handle))));
  }
}

template <class R>
void give_result(Frame& frame, R&& result) {
  using Plain = std::remove_cvref_t<R>;
  constexpr Kind kind = kind_of<Plain>;
  if (!offer_result(frame, std::addressof(result), opener_of<R>())) return;
  if constexpr (std::is_lvalue_reference_v<R> && kind <= Kind::unique) deliver_referent(frame, std::addressof(result));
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
    deliver_shared(frame, share_new(new Plain(std::forward<R>(result))));
  }
}

// For a result that no file can read.
template <class R>
void show_result([[maybe_unused]] Frame& frame, [[maybe_unused]] R&& result) {
  if constexpr (IsSource<R>) offer_result(frame, std::addressof(result), opener_of<R>());
}

}  // namespace bootstrap::detail
