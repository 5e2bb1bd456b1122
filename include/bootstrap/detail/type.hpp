// Describes a C++ type as constant data.
#pragma once

#include <bootstrap/detail/shape.hpp>
#include <bootstrap/detail/transfer.hpp>

namespace bootstrap::detail {

template <class T>
void load_atomic(const void* atomic, void* value) {
  ::new (value) Inner<T>(static_cast<const T*>(atomic)->load());
}

// Defined in makers.hpp.
template <class T>
constexpr void add_makers(Type& type);

template <class T, bool WithMakers, class... Parts>
constexpr Type describe(List<Parts...> /*parts*/);

// A class may be defined in one source file and only declared in another, and the linker must not take one
// description for the other. Hence the last two parameters.
template <class T, bool WithMakers = false, Kind = kind_of<T>, Form = form_of<T>>
inline constexpr Type type_of = describe<T, WithMakers>(typename Shape<T>::Parts{});

// Makers cost time to compile, so a type that is only ever read has none.
template <class T, bool WithMakers>
inline constexpr const Type* part_of =
    &type_of<std::remove_const_t<T>, WithMakers && Shape<std::remove_const_t<T>>::has_makers>;

template <bool WithMakers, class... Parts>
inline constexpr const Type* types_of[] = {part_of<Parts, WithMakers>...};

template <class T, bool WithMakers, class... Parts>
constexpr Type describe(List<Parts...> /*parts*/) {
  constexpr Kind kind = kind_of<T>;
  Type type;
  type.kind = kind;
  type.form = form_of<T>;
  type.borrows = Shape<T>::borrows;
  if constexpr (form_of<T> == Form::declared) {
    type.id = &typeid(T*);
  } else {
    type.id = &typeid(T);
  }
  if constexpr (is_value<T>) {
    type.copyable = is_copyable<T>;
    type.movable = Movable<T>;
    type.virtual_destructor = std::has_virtual_destructor_v<T>;
    if constexpr (sizeof...(Parts) > 0) {
      type.parts = types_of<WithMakers, Parts...>;
      type.part_count = sizeof...(Parts);
      type.points_to_const = (std::is_const_v<Parts> && ...);
    }
  }
  if constexpr (is_scalar(kind)) {
    type.size = sizeof(T);
    type.is_signed = std::is_signed_v<T>;
    type.is_byte = is_byte<T>;
    type.is_wide_character = WideCharacter<T>;
  }
  if constexpr (kind == Kind::duration) {
    type.tick_numerator = T::period::num;
    type.tick_denominator = T::period::den;
  } else if constexpr (kind == Kind::shared) {
    type.is_counted = CountedPointer<T>;
  } else if constexpr (kind == Kind::array) {
    type.size = std::tuple_size_v<T>;
  } else if constexpr (kind == Kind::span) {
    type.size = T::extent;
  } else if constexpr (kind == Kind::map) {
    type.unique_keys = requires(T map, typename T::value_type entry) { map.insert(std::move(entry)).second; };
  } else if constexpr (form_of<T> == Form::atomic) {
    if constexpr (is_scalar(kind_of<Inner<T>>)) type.load = &load_atomic<T>;
  }
  if constexpr (WithMakers && form_of<T> > Form::error_code) add_makers<T>(type);
  return type;
}

template <class P>
inline constexpr Passing passing_of = !std::is_reference_v<P>                       ? Passing::by_value
                                      : std::is_const_v<std::remove_reference_t<P>> ? Passing::const_reference
                                      : std::is_lvalue_reference_v<P>               ? Passing::reference
                                                                                    : Passing::rvalue_reference;

// What a file gives a value to.
template <class P>
inline constexpr Parameter parameter_of{part_of<std::remove_cvref_t<P>, true>, passing_of<P>};

template <class... P>
inline constexpr Parameter parameters_of[] = {parameter_of<P>...};

template <class R, class Plain = std::remove_reference_t<R>>
concept IsSource = std::is_object_v<Plain> && !std::is_volatile_v<Plain> && !std::is_array_v<Plain>;

// What C++ code hands over: a result, or an argument of a callback. Without a type for void.
template <class R>
constexpr Parameter source_of() {
  if constexpr (IsSource<R>) {
    return {&type_of<std::remove_cvref_t<R>>, passing_of<R>};
  } else {
    return {};
  }
}

}  // namespace bootstrap::detail
