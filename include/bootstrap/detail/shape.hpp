// Tells the kind, form and parts of a type. Most of the standard library is recognised by its shape, which spares users
// the headers of what they do not use.
#pragma once

#include <array>
#include <bootstrap/detail/kind.hpp>
#include <bootstrap/traits.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

namespace bootstrap::detail {

template <class... Types>
struct List {};

template <class Parameters>
struct Indices;
template <class... P>
struct Indices<List<P...>> {
  using type = std::index_sequence_for<P...>;
};

template <class T>
concept Complete = requires { sizeof(T); };

template <class T>
concept PathLike = requires(T path) {
  T::preferred_separator;
  path.string();
};

// As on Windows, where `string()` would be in a code page.
template <class T>
concept HasWideNames = sizeof(T::preferred_separator) > 1 && requires(T path) { path.u8string(); };

template <class T>
constexpr Kind plain_kind() {
  if constexpr (std::is_volatile_v<T>) {
    return Kind::opaque;
  } else if constexpr (std::is_class_v<T> || std::is_union_v<T>) {
    return PathLike<T> ? Kind::path : Kind::object;
  } else if constexpr (std::is_same_v<T, bool>) {
    return Kind::boolean;
  } else if constexpr (std::is_same_v<T, char>) {
    return Kind::character;
  } else if constexpr (std::is_integral_v<T> || std::is_same_v<T, std::byte>) {
    return Kind::integer;
  } else if constexpr (std::is_same_v<T, float> || std::is_same_v<T, double> || std::is_same_v<T, long double>) {
    return Kind::floating;
  } else {
    return std::is_enum_v<T> ? Kind::enumeration : Kind::opaque;
  }
}

template <Kind Which, Form WhichForm = Form::plain>
struct SimpleShape {
  static constexpr Kind kind = Which;
  static constexpr Form form = WhichForm;
  static constexpr bool is_pointer = false;
  static constexpr bool borrows = Which == Kind::string_view || Which == Kind::c_string;
  static constexpr bool has_makers = WhichForm > Form::error_code;  // it, or a part of it
  using Parts = List<>;
};

template <class T>
struct Shape : SimpleShape<plain_kind<T>()> {};

template <class T>
  requires((std::is_class_v<T> || std::is_union_v<T>) && !std::is_volatile_v<T> && !Complete<T>)
struct Shape<T> : SimpleShape<Kind::object, Form::declared> {};

template <class T>
inline constexpr Kind kind_of = Shape<T>::kind;

template <class T>
inline constexpr Form form_of = Shape<T>::form;

// Whether a file can stand for a T that is held by value. Of a class that is only declared there are only references.
template <class T>
inline constexpr bool is_value =
    kind_of<std::remove_const_t<T>> != Kind::opaque && form_of<std::remove_const_t<T>> != Form::declared;

template <class P>
inline constexpr bool is_passable = std::is_lvalue_reference_v<P> ? kind_of<std::remove_cvref_t<P>> != Kind::opaque &&
                                                                        !std::is_volatile_v<std::remove_reference_t<P>>
                                                                  : is_value<std::remove_reference_t<P>>;

template <Kind Which, class... Part>
struct CompoundShape {
  static constexpr bool is_pointer = is_handle(Which);  // even if it is opaque
  static constexpr bool refers = is_pointer && Which != Kind::unique;
  static constexpr Kind kind =
      ((refers ? kind_of<std::remove_const_t<Part>> != Kind::opaque : is_value<Part>)&&...) ? Which : Kind::opaque;
  static constexpr Form form = Form::plain;
  static constexpr bool borrows = Which == Kind::pointer || Which == Kind::reference_wrapper || Which == Kind::span ||
                                  (Shape<std::remove_const_t<Part>>::borrows || ...);
  static constexpr bool has_makers = (Shape<std::remove_const_t<Part>>::has_makers || ...);
  using Parts = List<Part...>;
};

template <Form Which, class... Part>
struct FormShape : SimpleShape<Kind::object, Which> {
  using Parts = List<Part...>;
};

template <class Traits, class Allocator>
struct Shape<std::basic_string<char, Traits, Allocator>> : SimpleShape<Kind::string> {};
template <>
struct Shape<std::string_view> : SimpleShape<Kind::string_view> {};
template <>
struct Shape<const char*> : SimpleShape<Kind::c_string> {};
template <>
struct Shape<char*> : SimpleShape<Kind::opaque> {};
template <class T>
struct Shape<T*> : CompoundShape<Kind::pointer, T> {};
template <class T>
struct Shape<std::shared_ptr<T>> : CompoundShape<Kind::shared, T> {};
template <class T>
struct Shape<std::weak_ptr<T>> : CompoundShape<Kind::weak, T> {};
template <class T>
struct Shape<std::unique_ptr<T>> : CompoundShape<Kind::unique, T> {};
template <class T>
struct Shape<std::optional<T>> : CompoundShape<Kind::optional, T> {};
template <class T, std::size_t Size>
struct Shape<std::array<T, Size>> : CompoundShape<Kind::array, T> {};
template <class T, std::size_t Size>
  requires(!std::is_same_v<const T, const bool>)
struct Shape<std::span<T, Size>> : CompoundShape<Kind::span, T> {};
template <class First, class Second>
struct Shape<std::pair<First, Second>> : CompoundShape<Kind::tuple, First, Second> {};
template <class... Members>
struct Shape<std::tuple<Members...>> : CompoundShape<Kind::tuple, Members...> {};

template <class T>
  requires std::is_class_v<T> && std::is_same_v<std::unwrap_reference_t<T>, typename T::type&>
struct Shape<T> : CompoundShape<Kind::reference_wrapper, typename T::type> {};

template <class T>
concept DurationLike = std::is_arithmetic_v<typename T::rep> && requires(T time) {
  T::period::num;
  T::zero();
  time.count();
};

template <DurationLike T>
struct Shape<T> : CompoundShape<Kind::duration, typename T::rep> {};

template <class T>
struct Arguments {};
template <template <class...> class Template, class Front, class... Rest>
struct Arguments<Template<Front, Rest...>> {
  using First = Front;
  static constexpr bool are_complete = Complete<Front> && (Complete<Rest> && ...);
};

template <class T, class Other>
struct Rebind {};
template <template <class> class Template, class T, class Other>
struct Rebind<Template<T>, Other> {
  using type = Template<Other>;
};

template <class T>
using FirstArgument = typename Arguments<T>::First;

// The smart pointers that traits.hpp declares.
template <class T>
concept Counted = Complete<T> && requires { typename counted_by<T>::type; };

template <class T>
concept CountedPointer = Counted<std::remove_const_t<FirstArgument<T>>> &&
                         std::is_same_v<typename Rebind<T, std::remove_const_t<FirstArgument<T>>>::type,
                                        typename counted_by<std::remove_const_t<FirstArgument<T>>>::type>;

template <class T>
concept ForeignPointer = shared_pointer<T> || CountedPointer<T>;

template <ForeignPointer T>
struct Shape<T> : CompoundShape<Kind::shared, FirstArgument<T>> {};

// Only a direct instance counts. A class that derives from a container stays an object, with its own invariants.
template <class T>
concept HoldsItems = requires { typename FirstArgument<T>; } && !requires { typename T::traits_type; } && requires {
  typename T::allocator_type;
  typename T::value_type;
  typename T::iterator;
};

// An empty one would order or hash its keys with a null function.
template <class T>
concept NeedsFunction = std::is_convertible_v<std::nullptr_t, typename T::key_compare> ||
                        std::is_convertible_v<std::nullptr_t, typename T::hasher>;

template <class T>
concept Container = HoldsItems<T> && Arguments<T>::are_complete && !NeedsFunction<T> &&
                    std::is_default_constructible_v<T> && std::is_move_constructible_v<typename T::value_type>;

template <class T>
concept MapLike = Container<T> && requires { typename T::mapped_type; };
template <class T>
concept SetLike = Container<T> && !MapLike<T> && std::is_same_v<typename T::key_type, typename T::value_type>;
template <class T>
concept SequenceLike = Container<T> && std::is_same_v<FirstArgument<T>, typename T::value_type> &&
                       (
                           requires(T items, typename T::value_type item) { items.push_back(std::move(item)); } ||
                           requires(T items) { items.before_begin(); });

template <MapLike T>
struct Shape<T> : CompoundShape<Kind::map, std::pair<typename T::key_type, typename T::mapped_type>> {};
template <SetLike T>
struct Shape<T> : CompoundShape<Kind::set, typename T::value_type> {};
template <SequenceLike T>
struct Shape<T> : CompoundShape<Kind::sequence, typename T::value_type> {};

template <class T>
concept WideCharacter = std::is_same_v<T, wchar_t> || std::is_same_v<T, char8_t> || std::is_same_v<T, char16_t> ||
                        std::is_same_v<T, char32_t>;

template <WideCharacter Character, class Traits, class Allocator>
struct Shape<std::basic_string<Character, Traits, Allocator>> : FormShape<Form::wide_text> {};
template <WideCharacter Character>
struct Shape<std::basic_string_view<Character>> : FormShape<Form::wide_text> {
  static constexpr bool borrows = true;
};
template <class T>
  requires is_value<T>
struct Shape<std::initializer_list<T>> : FormShape<Form::initializer_list, T> {
  static constexpr bool borrows = true;
};

template <class T>
concept RegexLike = WideCharacter<FirstArgument<T>> || std::is_same_v<FirstArgument<T>, char>;
template <RegexLike T>
  requires requires(T pattern) {
    T::ECMAScript;
    pattern.mark_count();
  }
struct Shape<T> : FormShape<Form::regex> {};

template <template <std::size_t> class Bits, std::size_t Size>
  requires requires(Bits<Size> bits) { bits.flip().to_ullong(); }
struct Shape<Bits<Size>> : FormShape<Form::bitset> {};

// Only the system clock has to_time_t.
template <class T>
concept TimePointLike = DurationLike<typename T::duration> && requires(T time) {
  &FirstArgument<T>::to_time_t;
  T(time.time_since_epoch());
};
template <TimePointLike T>
struct Shape<T> : FormShape<Form::time_point> {};

template <class T>
concept AtomicLike = Complete<T> && is_value<FirstArgument<T>> && std::is_constructible_v<T, FirstArgument<T>> &&
                     !std::is_copy_constructible_v<T> && requires(T cell) {
                       T::is_always_lock_free;
                       cell.store(cell.load());
                     };
template <AtomicLike T>
struct Shape<T> : FormShape<Form::atomic, FirstArgument<T>> {};

template <template <class...> class Variant, class... Alternatives>
  requires requires(Variant<Alternatives...> either) { either.valueless_by_exception(); }
struct Shape<Variant<Alternatives...>> : FormShape<Form::variant, Alternatives...> {};

template <class T>
concept FunctionLike = std::is_function_v<FirstArgument<T>> && Complete<T> && std::is_default_constructible_v<T> &&
                       std::is_convertible_v<std::nullptr_t, T>;
template <template <class> class Wrapper, class R, class... P>
  requires FunctionLike<Wrapper<R(P...)>>
struct Shape<Wrapper<R(P...)>> : FormShape<Form::callback> {};

template <class T>
concept ErrorCodeLike = requires(const T& code) {
  code.value();
  code.category().name();
  code.default_error_condition();
};
template <ErrorCodeLike T>
struct Shape<T> : SimpleShape<Kind::object, Form::error_code> {};

template <class Parts>
struct Head;
template <class First, class... Rest>
struct Head<List<First, Rest...>> {
  using type = First;
};

// The pointee or element, with its const.
template <class T>
using Inner = typename Head<typename Shape<T>::Parts>::type;

template <class T>
inline constexpr bool is_byte = std::is_same_v<T, std::byte> || std::is_same_v<T, unsigned char>;

}  // namespace bootstrap::detail
