// Turns a checked Argument into a value of its C++ type. Instantiated once for each type, not for each member.
#pragma once

#include <bootstrap/detail/frame.hpp>
#include <bootstrap/detail/type.hpp>
#include <cstring>
#include <new>
#include <vector>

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
    if constexpr (!is_handle(kind_of<T>)) {
      if (argument.is_object()) return *static_cast<T*>(object_of(argument, frame));
    }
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
    // The checker wraps a value in a list of one, as the pointee may be a handle itself.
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
  } else {
    return std::static_pointer_cast<Inner<T>>(share(argument, frame));
  }
}

template <class T>
T take_object(const Argument& argument, Frame& frame) {
  T& object = *static_cast<T*>(object_of(argument, frame));
  if constexpr (std::is_move_constructible_v<T>) {
    if (argument.tag == Argument::Tag::movable || argument.tag == Argument::Tag::fresh) return T(std::move(object));
  }
  if constexpr (is_copyable<T>) {
    return T(std::as_const(object));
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

template <class T>
T take_container(const Argument& list, Frame& frame) {
  using Element = Inner<T>;
  T container;
  if constexpr (requires { container.reserve(list.size); }) container.reserve(list.size);
  if constexpr (requires { container.before_begin(); }) {
    auto last = container.before_begin();
    for (std::size_t i = 0; i < list.size; ++i) {
      last = container.insert_after(last, take_element<Element>(list, i, frame));
    }
  } else {
    for (std::size_t i = 0; i < list.size; ++i) {
      if constexpr (kind_of<T> == Kind::sequence) {
        container.push_back(take_element<Element>(list, i, frame));
      } else {
        container.insert(container.end(), take_element<Element>(list, i, frame));
      }
    }
  }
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
    if constexpr (std::is_move_constructible_v<Plain>) {
      return T(std::in_place, take<Plain>(*argument.items(), frame));
    } else {
      refuse();
    }
  } else if constexpr (kind == Kind::span) {
    auto& elements = take_and_keep<std::vector<std::remove_const_t<Inner<T>>>>(argument, frame);
    return T(elements.data(), elements.size());
  } else if constexpr (kind != Kind::array && kind != Kind::tuple) {
    return take_container<T>(argument, frame);
  } else if constexpr (!std::is_move_constructible_v<T>) {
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
