// Finds a base or a field in an object, and sets and reads fields.
#pragma once

#include <bootstrap/detail/thunks.hpp>

// The items of an initializer_list lie in the load, where GCC does not expect them.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Winit-list-lifetime"
#endif

namespace bootstrap::detail {

// One step from an object to a part of it: a base or a field.
using Locate = Address (*)(ConstAddress state, Address object);

template <class T, class Base>
Address locate_base(ConstAddress /*state*/, Address object) {
  return static_cast<Base*>(static_cast<T*>(object));
}

template <class T, auto Member>
Address locate_constant_field(ConstAddress /*state*/, Address object) {
  return address_of(static_cast<T*>(object)->*Member);
}

template <class T, class Member>
Address locate_field(ConstAddress state, Address object) {
  return address_of(static_cast<T*>(object)->*callable_at<Member>(state));
}

// What can be done with a field, once located. An operation that its type rules out has no `invoke`.
struct Field {
  Function assign;
  Function append;
  Function read;
  // A value that may point into its own object means the same in another only while it is empty.
  bool is_data = false;
  bool (*is_empty)(ConstAddress field) = nullptr;
};

template <class F>
concept Appendable = kind_of<F> >= Kind::sequence && kind_of<F> <= Kind::map && Movable<Inner<F>>;

template <class F>
void assign_field(ConstAddress /*callable*/, Address address, const Argument* arguments, Frame& frame) {
  using Plain = std::remove_volatile_t<F>;
  F& field = *static_cast<F*>(address);
  if constexpr (form_of<F> == Form::atomic) {
    field.store(take_reference<F>(*arguments, frame).load());
  } else {
    // In place, so that it keeps its capacity, comparison or allocator.
    if constexpr (Appendable<F> && requires { field.clear(); }) {
      if (!arguments->is_object()) {
        field.clear();
        return detail::fill(field, *arguments, frame);
      }
    }
    field = take<Plain>(*arguments, frame);
  }
}

template <class F>
void append_to_field(ConstAddress /*callable*/, Address field, const Argument* arguments, Frame& frame) {
  detail::append(*static_cast<F*>(field), take<Inner<F>>(*arguments, frame));
}

template <class F>
void read_field(ConstAddress /*callable*/, Address field, const Argument* /*arguments*/, Frame& frame) {
  if constexpr (std::is_volatile_v<F>) {
    give_result(frame, std::remove_cv_t<F>(*static_cast<F*>(field)));
  } else {
    give_result(frame, *static_cast<F*>(field));
  }
}

template <class F>
bool is_empty_field(ConstAddress address) {
  const F& field = *static_cast<const F*>(address);
  if constexpr (requires { field.empty(); }) {
    return field.empty();
  } else if constexpr (requires { field.expired(); }) {
    return field.expired();
  } else if constexpr (kind_of<F> != Kind::reference_wrapper && requires { !field; }) {
    return !field;
  } else {
    return false;
  }
}

// Data, as against a class that may have been given `this`.
template <class F>
concept PlainData = is_value<F> && !Shape<F>::borrows && !Shape<F>::is_pointer && form_of<F> != Form::callback &&
                    (kind_of<F> != Kind::object || form_of<F> != Form::plain || std::is_aggregate_v<F>);

template <class F>
constexpr Field describe_field() {
  using Plain = std::remove_cv_t<F>;
  Field field;
  if constexpr (is_value<Plain> && (!std::is_volatile_v<F> || std::is_scalar_v<F>)) {
    using Read = std::conditional_t<std::is_volatile_v<F>, Plain, F&>;
    field.read = Calls<List<>>::describe_method<Read>(&read_field<F>, true);
    field.is_data = PlainData<Plain>;
    if constexpr (!PlainData<Plain> && (kind_of<Plain> != Kind::object || form_of<Plain> == Form::callback)) {
      field.is_empty = &is_empty_field<Plain>;
    }
    if constexpr (form_of<F> == Form::atomic && !std::is_const_v<F>) {
      field.assign = Calls<List<const F&>>::describe(&assign_field<F>);
    } else if constexpr (!std::is_const_v<F> && Movable<Plain> && std::is_move_assignable_v<Plain>) {
      field.assign = Calls<List<Plain>>::describe(&assign_field<F>);
      if constexpr (Appendable<F> && kind_of<F> != Kind::map) {
        field.append = Calls<List<Inner<F>>>::describe(&append_to_field<F>);
      }
    }
  }
  return field;
}

template <class F, bool = is_value<std::remove_cv_t<F>>>
inline constexpr Field field_of = describe_field<F>();

template <class T, class Get, class Set>
concept BitFieldAccess = is_stateless<Get> && is_stateless<Set> && requires(T& self, const T& view) {
  Set()(self, Get()(view));
  requires is_scalar(kind_of<decltype(Get()(view))>);
};

// Throws std::out_of_range.
[[noreturn]] void report_narrow_bit_field();

// Its address is that of its object.
template <class T, class Get, class Set, class F = decltype(Get()(std::declval<const T&>()))>
struct BitField {
  static void assign(ConstAddress /*callable*/, Address object, const Argument* arguments, Frame& frame) {
    const F value = take<F>(*arguments, frame);
    Set()(*static_cast<T*>(object), value);
    if (Get()(*static_cast<const T*>(object)) != value) report_narrow_bit_field();
  }

  static void read(ConstAddress /*callable*/, Address object, const Argument* /*arguments*/, Frame& frame) {
    give_result(frame, Get()(*static_cast<const T*>(object)));
  }

  static constexpr Field field{
      Calls<List<F>>::describe(&assign), {}, Calls<List<>>::describe_method<F>(&read, true), true};
};

template <class T, class Get, class Set>
inline constexpr const Field& bit_field_of = BitField<T, Get, Set>::field;

}  // namespace bootstrap::detail

#pragma GCC diagnostic pop
