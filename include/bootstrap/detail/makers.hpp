// The built-in ways to make a class of each Form. A maker is a constructor with one parameter, or with none for `null`.
#pragma once

#include <bootstrap/detail/callback.hpp>
#include <bootstrap/detail/give.hpp>

// The items of an initializer_list lie in the load, where GCC does not expect them.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Winit-list-lifetime"
#endif

namespace bootstrap::detail {

// Each of these throws if the text does not fit. What they return lasts as long as the load.
// UTF-8 as characters of that many bytes, with a NUL after them.
Argument widen(const Argument& text, std::size_t character_size, Frame& frame);
// The text itself, if it is short enough to be compiled as a pattern.
const Argument& read_pattern(const Argument& text);
// Its binary digits, at most `size`, the highest first.
std::string_view read_bits(const Argument& text, std::size_t size, Frame& frame);
// The ticks of that duration since 1970.
Argument read_time(const Argument& text, const Type& duration, Frame& frame);
// Fills the two words of a std::initializer_list, which has no public constructor that could.
void view_as_list(Address list, ConstAddress first, std::size_t count, std::size_t element_size);

template <class T>
T from_characters(const Argument& text, Frame& frame) {
  using Unit = typename T::value_type;
  const Argument wide = widen(text, sizeof(Unit), frame);
  return T(static_cast<const Unit*>(wide.pointer), wide.size);
}

template <class T>
T make_list(const Argument& items, Frame& frame) {
  using Element = std::remove_const_t<Inner<T>>;
  const auto& elements = take_and_keep<std::vector<Element>>(items, frame);
  T list;
  if constexpr (std::is_same_v<Element, bool>) {
    auto* const flags = static_cast<bool*>(reserve(frame, elements.size(), alignof(bool)));
    std::uninitialized_copy(elements.begin(), elements.end(), flags);
    view_as_list(&list, flags, elements.size(), sizeof(bool));
  } else {
    view_as_list(&list, elements.data(), elements.size(), sizeof(Element));
  }
  return list;
}

// As std::monostate is.
template <class T>
concept NullAlternative = std::is_null_pointer_v<T> || (std::is_empty_v<T> && requires(T nothing) {
                            std::hash<T>()(nothing);
                            nothing <=> nothing;
                          });

template <class T, std::size_t Index, class Part>
T make_value([[maybe_unused]] const Argument* arguments, [[maybe_unused]] Frame& frame) {
  constexpr Form form = form_of<T>;
  if constexpr (form == Form::wide_text) {
    return from_characters<T>(*arguments, frame);
  } else if constexpr (form == Form::regex) {
    return from_characters<T>(read_pattern(*arguments), frame);
  } else if constexpr (form == Form::bitset) {
    const std::string_view digits = read_bits(*arguments, T().size(), frame);
    return T(digits.data(), digits.size());
  } else if constexpr (form == Form::time_point) {
    using Duration = typename T::duration;
    return T(take<Duration>(read_time(*arguments, type_of<Duration>, frame), frame));
  } else if constexpr (form == Form::initializer_list) {
    return make_list<T>(*arguments, frame);
  } else if constexpr (form == Form::atomic) {
    return T(take<Part>(*arguments, frame));
  } else if constexpr (form == Form::callback && std::is_void_v<Part>) {
    return T();
  } else if constexpr (form == Form::callback) {
    return T(Callback<FirstArgument<T>>{bind_method(*arguments, frame)});
  } else if constexpr (std::is_void_v<Part>) {
    return T(std::in_place_index<Index>);
  } else {
    return T(std::in_place_index<Index>, take<Part>(*arguments, frame));
  }
}

template <class T, std::size_t Index, class Part>
void run_maker(ConstAddress /*callable*/, [[maybe_unused]] Address room, const Argument* arguments, Frame& frame) {
  if constexpr (FitsInPlace<T>) {
    ::new (room) T(make_value<T, Index, Part>(arguments, frame));
  } else {
    give_new(frame, new T(make_value<T, Index, Part>(arguments, frame)));
  }
}

// `Part` is the parameter, or void for none. Without `invoke` if no file can give one.
template <class T, class Part, std::size_t Index = 0>
constexpr Function maker() {
  if constexpr (std::is_void_v<Part>) {
    return {&run_maker<T, Index, void>, nullptr, 0, product_of<T, T>()};
  } else if constexpr (form_of<T> == Form::variant && NullAlternative<Part>) {
    return maker<T, void, Index>();
  } else if constexpr (is_value<Part> && Movable<Part>) {
    return {&run_maker<T, Index, Part>, parameters_of<Part>, 1, product_of<T, T>()};
  } else {
    return {};
  }
}

template <class T, class... Alternatives, std::size_t... I>
constexpr auto variant_makers(List<Alternatives...> /*parts*/, std::index_sequence<I...> /*indices*/) {
  return std::array<Function, sizeof...(I)>{maker<T, std::remove_const_t<Alternatives>, I>()...};
}

template <class T>
constexpr auto describe_makers() {
  using Parts = typename Shape<T>::Parts;
  constexpr Form form = form_of<T>;
  if constexpr (is_parsed(form)) {
    return std::array{maker<T, std::string_view>()};
  } else if constexpr (form == Form::initializer_list) {
    using Elements = std::vector<std::remove_const_t<Inner<T>>>;
    if constexpr (kind_of<Elements> == Kind::sequence) {
      return std::array{maker<T, Elements>()};
    } else {
      return std::array{Function()};
    }
  } else if constexpr (form == Form::atomic) {
    return std::array{maker<T, Inner<T>>()};
  } else if constexpr (form == Form::variant) {
    return variant_makers<T>(Parts{}, typename Indices<Parts>::type{});
  } else if constexpr (Callback<FirstArgument<T>>::is_possible) {
    // The second takes a method, which has no type.
    return std::array{maker<T, void>(), Function{&run_maker<T, 1, T>, nullptr, 1, product_of<T, T>()}};
  } else {
    return std::array{maker<T, void>()};
  }
}

template <class T>
inline constexpr auto makers_of = describe_makers<T>();

template <class T>
constexpr void add_makers(Type& type) {
  type.makers = makers_of<T>.data();
  type.maker_count = makers_of<T>.size();
  if constexpr (form_of<T> == Form::callback) {
    if constexpr (makers_of<T>.size() > 1) type.signature = &signature_of_callback<FirstArgument<T>>;
  } else if constexpr (form_of<T> == Form::wide_text) {
    type.size = sizeof(typename T::value_type);
  }
}

}  // namespace bootstrap::detail

#pragma GCC diagnostic pop
