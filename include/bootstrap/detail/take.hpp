// Turns a checked Argument into a value of its C++ type. Instantiated once for each type, not for each member.
#pragma once

#include <bootstrap/detail/pointers.hpp>
#include <cstring>
#include <new>
#include <vector>

// The items of an initializer_list lie in the load, where GCC does not expect them.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Winit-list-lifetime"
#endif

namespace bootstrap::detail {

template <class T>
T take(const Argument& argument, Frame& frame);

template <class T>
void destroy_in_place(Address object) {
  static_cast<T*>(object)->T::~T();
}

// Makes a value that the receiver may go on referring to.
template <class T>
T& take_and_keep(const Argument& argument, Frame& frame) {
  Address room = reserve(frame, sizeof(T), alignof(T));
  T* value = ::new (room) T(take<T>(argument, frame));
  if constexpr (!std::is_trivially_destructible_v<T>) keep(frame, room, &destroy_in_place<T>);
  return *value;
}

template <class T>
T& take_reference(const Argument& argument, Frame& frame) {
  if constexpr (kind_of<T> == Kind::object) {
    return *static_cast<T*>(object_of(argument, frame));
  } else {
    const bool exists = is_handle(kind_of<T>) ? argument.tag == Argument::Tag::handle : argument.is_object();
    if (exists) return *static_cast<T*>(object_of(argument, frame));
    return take_and_keep<T>(argument, frame);
  }
}

template <class T>
T take_scalar(const Argument& argument) {
  T value;
  if constexpr (sizeof(T) <= sizeof argument.bits) {
    std::memcpy(&value, &argument.bits, sizeof(T));
  } else {
    std::memcpy(&value, argument.pointer, sizeof(T));
  }
  return value;
}

template <class T>
T take_text(const Argument& argument) {
  if constexpr (std::is_same_v<T, std::string>) {
    return string_of(argument);
  } else if constexpr (kind_of<T> == Kind::c_string) {
    return argument.text();
  } else if constexpr (HasWideNames<T>) {
    return T(std::u8string(argument.text(), argument.text() + argument.size));
  } else if constexpr (kind_of<T> == Kind::path) {
    return T(string_of(argument));
  } else {
    return T(argument.text(), argument.size);
  }
}

template <class T>
T take_handle(const Argument& argument, Frame& frame) {
  using Pointee = std::remove_const_t<Inner<T>>;
  constexpr Kind kind = kind_of<T>;
  if constexpr (kind_of<Pointee> != Kind::object && kind != Kind::reference_wrapper) {
    // The matcher wraps a value in a list of one, as the pointee may be a handle itself.
    if (argument.tag == Argument::Tag::list) {
      const Argument& value = *argument.items();
      if constexpr (kind == Kind::pointer) {
        return std::addressof(take_and_keep<Pointee>(value, frame));
      } else if constexpr (kind == Kind::weak) {
        return take_and_keep<std::shared_ptr<Pointee>>(argument, frame);
      } else {
        return T(new Pointee(take<Pointee>(value, frame)));
      }
    }
  }
  if constexpr (kind == Kind::pointer) {
    return static_cast<Pointee*>(pointer_of(argument, frame));
  } else if constexpr (kind == Kind::reference_wrapper) {
    return T(take_reference<Pointee>(argument, frame));
  } else if constexpr (kind == Kind::unique) {
    return T(static_cast<Pointee*>(give_away(argument, frame)));
  } else if constexpr (ForeignPointer<T>) {
    return from_shared<T>(share(argument, frame));
  } else {
    return std::static_pointer_cast<Inner<T>>(share(argument, frame));
  }
}

// Compilers show this name, and Clang its line, when the copy does not compile.
template <class T>
T if_this_copy_fails_set_bootstrap_move_only(const T& object) {
  return T(object);  // template <> inline constexpr bool bootstrap::move_only<YourClass> = true;
}

template <class T>
T take_object(const Argument& argument, Frame& frame) {
  T& object = *static_cast<T*>(object_of(argument, frame));
  if constexpr (Movable<T>) {
    if (argument.is_movable()) return T(std::move(object));
  }
  if constexpr (is_copyable<T>) {
    return if_this_copy_fails_set_bootstrap_move_only<T>(object);
  } else {
    refuse();
  }
}

template <class T>
T take_element(const Argument& list, std::size_t index, Frame& frame) {
  if constexpr (is_byte<T>) {
    if (list.tag == Argument::Tag::text) return static_cast<T>(list.text()[index]);
  }
  return take<T>(list.items()[index], frame);
}

// Throws std::length_error.
[[noreturn]] void report_dropped_item();

template <class T>
void append(T& container, Inner<T>&& item) {
  if constexpr (requires { container.before_begin(); }) {
    auto last = container.before_begin();
    for (auto next = container.begin(); next != container.end(); ++next) last = next;
    container.insert_after(last, std::move(item));
  } else if constexpr (kind_of<T> != Kind::sequence) {
    container.insert(container.end(), std::move(item));
  } else if constexpr (requires { container.size(); }) {
    // A ring buffer has no room at first, and drops an item when it is full.
    const auto size = container.size();
    if constexpr (requires { container.set_capacity(size); }) {
      if (size == container.capacity()) container.set_capacity(size + 1);
    }
    container.push_back(std::move(item));
    if (container.size() == size) report_dropped_item();
  } else {
    container.push_back(std::move(item));
  }
}

// The container is empty.
template <class T>
void fill(T& container, const Argument& list, Frame& frame) {
  if constexpr (requires { container.reserve(list.size); }) {
    container.reserve(list.size);
  } else if constexpr (requires { container.set_capacity(container.capacity()); }) {
    if (container.capacity() < list.size) container.set_capacity(list.size);
  }
  if constexpr (requires { container.before_begin(); }) {
    auto last = container.before_begin();
    for (std::size_t i = 0; i < list.size; ++i) {
      last = container.insert_after(last, take_element<Inner<T>>(list, i, frame));
    }
  } else {
    for (std::size_t i = 0; i < list.size; ++i) detail::append(container, take_element<Inner<T>>(list, i, frame));
  }
}

template <class T>
T take_container(const Argument& list, Frame& frame) {
  T container;
  if constexpr (Movable<Inner<T>>) detail::fill(container, list, frame);
  return container;
}

template <class T, std::size_t... Index>
T take_tuple([[maybe_unused]] const Argument& list, [[maybe_unused]] Frame& frame,
             std::index_sequence<Index...> /*indices*/) {
  return T{take_element<std::remove_const_t<std::tuple_element_t<Index, T>>>(list, Index, frame)...};
}

template <class T>
T take_compound(const Argument& argument, Frame& frame) {
  constexpr Kind kind = kind_of<T>;
  if constexpr (kind == Kind::optional) {
    using Plain = std::remove_const_t<Inner<T>>;
    if (argument.tag == Argument::Tag::null) return T();
    if constexpr (Movable<Plain>) {
      return T(std::in_place, take<Plain>(*argument.items(), frame));
    } else {
      refuse();
    }
  } else if constexpr (kind == Kind::span) {
    using Elements = std::vector<std::remove_const_t<Inner<T>>>;
    if constexpr (kind_of<Elements> == Kind::sequence) {
      Elements& elements = take_and_keep<Elements>(argument, frame);
      return T(elements.data(), elements.size());
    } else {
      refuse();
    }
  } else if constexpr (kind != Kind::array && kind != Kind::tuple) {
    return take_container<T>(argument, frame);
  } else if constexpr (!Movable<T>) {
    refuse();
  } else if constexpr (kind == Kind::array && std::is_trivially_copy_assignable_v<T> &&
                       std::is_default_constructible_v<T>) {
    // A loop, as expanding a large buffer element by element is slow to compile.
    T elements{};
    for (std::size_t i = 0; i < elements.size(); ++i) elements[i] = take_element<Inner<T>>(argument, i, frame);
    return elements;
  } else {
    return take_tuple<T>(argument, frame, std::make_index_sequence<std::tuple_size_v<T>>{});
  }
}

template <class T>
T take(const Argument& argument, [[maybe_unused]] Frame& frame) {
  constexpr Kind kind = kind_of<T>;
  if constexpr (kind == Kind::duration) {
    return T(take_scalar<typename T::rep>(argument));
  } else if constexpr (is_scalar(kind)) {
    return take_scalar<T>(argument);
  } else if constexpr (is_text(kind)) {
    if constexpr (kind == Kind::path || (kind == Kind::string && !std::is_same_v<T, std::string>)) {
      if (argument.is_object()) return take_object<T>(argument, frame);
    }
    return take_text<T>(argument);
  } else if constexpr (is_handle(kind)) {
    return take_handle<T>(argument, frame);
  } else if constexpr (kind == Kind::object) {
    return take_object<T>(argument, frame);
  } else {
    if (argument.is_object()) return take_object<T>(argument, frame);
    return take_compound<T>(argument, frame);
  }
}

// The value for a parameter of type P.
template <class P>
std::remove_const_t<P> pass(const Argument& argument, Frame& frame) {
  if constexpr (std::is_reference_v<P>) {
    return static_cast<P>(take_reference<std::remove_cvref_t<P>>(argument, frame));
  } else {
    return take<std::remove_const_t<P>>(argument, frame);
  }
}

}  // namespace bootstrap::detail

#pragma GCC diagnostic pop
