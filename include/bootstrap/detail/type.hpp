// Describes a C++ type as constant data, so that compiled code can match values against it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <typeinfo>
#include <utility>

namespace bootstrap::detail {

// The order matters: is_scalar, is_text and is_handle test ranges.
enum class Kind : std::uint8_t {
  boolean,
  character,
  integer,
  floating,
  enumeration,
  duration,
  string,
  string_view,
  c_string,
  path,
  pointer,
  reference_wrapper,
  shared,
  weak,
  unique,
  optional,
  sequence,
  set,
  map,
  array,
  span,
  tuple,
  object,
  opaque,  // nothing in a file can stand for it
};

constexpr bool is_scalar(Kind kind) { return kind <= Kind::duration; }
constexpr bool is_text(Kind kind) { return kind >= Kind::string && kind <= Kind::path; }
constexpr bool is_handle(Kind kind) { return kind >= Kind::pointer && kind <= Kind::unique; }

struct Type {
  const std::type_info* id = nullptr;
  const Type* const* parts = nullptr;  // pointee, element, tuple members, or a duration's count
  std::size_t part_count = 0;
  std::size_t size = 0;  // bytes of a scalar; elements of an array or span
  std::intmax_t tick_numerator = 1;
  std::intmax_t tick_denominator = 1;
  Kind kind = Kind::opaque;
  bool is_signed = false;
  bool is_byte = false;
  bool points_to_const = false;
  bool unique_keys = false;
  bool copyable = false;
  bool movable = false;
  bool virtual_destructor = false;
};

template <class... Types>
struct List {};

// Durations, paths and containers are recognised by their shape, which spares users their heavy headers.
template <class T>
concept DurationLike = std::is_arithmetic_v<typename T::rep> && requires(T time) {
  T::period::num;
  T::zero();
  time.count();
};

template <class T>
concept PathLike = requires(T path) {
  T::preferred_separator;
  path.string();
};

template <class T>
concept Complete = requires { sizeof(T); };

template <class T>
constexpr Kind plain_kind() {
  if constexpr (std::is_class_v<T> || std::is_union_v<T>) {
    if constexpr (!Complete<T>) {
      return Kind::opaque;
    } else {
      return PathLike<T> ? Kind::path : Kind::object;
    }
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

template <Kind Which>
struct SimpleShape {
  static constexpr Kind kind = Which;
  static constexpr bool borrows = Which == Kind::string_view || Which == Kind::c_string;
  using Parts = List<>;
};

template <class T>
struct Shape : SimpleShape<plain_kind<T>()> {};

template <class T>
inline constexpr Kind kind_of = Shape<T>::kind;

// For branches that the checker rules out.
[[noreturn]] void refuse();

// Its conversion never runs, but Clang wants a body where an optional holds a type without linkage.
template <std::size_t>
struct AnyValue {
  template <class Plain>
  operator Plain() const {  // NOLINT(google-explicit-constructor)
    refuse();
  }
};

template <class T, std::size_t... I>
constexpr bool takes_values(std::index_sequence<I...> /*indices*/) {
  return requires { T{AnyValue<I>()...}; };
}

// `Outer` are the aggregates that T lies in. One that holds its own kind is asked only once.
template <class T, class... Outer, class... Parts>
constexpr bool can_copy(List<Parts...> /*parts*/);

template <std::size_t, class... Outer>
struct CopyableValue {
  template <class Plain>
    requires(!std::is_same_v<Plain, CopyableValue> && can_copy<Plain, Outer...>(typename Shape<Plain>::Parts{}))
  operator Plain() const {  // NOLINT(google-explicit-constructor)
    refuse();
  }
  // Deleted, not absent: the value would otherwise go to the first field of a nested aggregate.
  template <class Plain>
    requires(!std::is_same_v<Plain, CopyableValue> && !can_copy<Plain, Outer...>(typename Shape<Plain>::Parts{}))
  operator Plain() const = delete;  // NOLINT(google-explicit-constructor)
};

// How many values fill an aggregate. 0 if it has a reference field or very many, and is then taken at its word.
template <class T, std::size_t Count = 1>
constexpr std::size_t count_values() {
  constexpr std::size_t most_tried = 32;
  if constexpr (takes_values<T>(std::make_index_sequence<Count>{}) &&
                !takes_values<T>(std::make_index_sequence<Count + 1>{})) {
    return Count;
  } else if constexpr (Count == most_tried) {
    return 0;
  } else {
    return count_values<T, Count + 1>();
  }
}

template <class T, class... Outer, std::size_t... I>
constexpr bool can_copy_fields(std::index_sequence<I...> /*indices*/) {
  return sizeof...(I) == 0 || requires { T{CopyableValue<I, T, Outer...>()...}; };
}

// A container declares a copy constructor whatever it holds, and so does an aggregate with such a field.
template <class T, class... Outer, class... Parts>
constexpr bool can_copy(List<Parts...> /*parts*/) {
  if constexpr (!std::is_copy_constructible_v<T>) {
    return false;
  } else if constexpr (std::is_trivially_copy_constructible_v<T> || is_handle(kind_of<T>) ||
                       (std::is_same_v<T, Outer> || ...)) {
    return true;
  } else if constexpr (kind_of<T> == Kind::object && std::is_aggregate_v<T>) {
    return can_copy_fields<T, Outer...>(std::make_index_sequence<count_values<T>()>{});
  } else {
    return (can_copy<std::remove_const_t<Parts>, Outer...>(typename Shape<std::remove_const_t<Parts>>::Parts{}) && ...);
  }
}

template <class T>
inline constexpr bool is_copyable = can_copy<T>(typename Shape<T>::Parts{});

template <Kind Which, class... Part>
struct CompoundShape {
  static constexpr Kind kind = ((kind_of<std::remove_const_t<Part>> == Kind::opaque) || ...) ? Kind::opaque : Which;
  static constexpr bool borrows = Which == Kind::pointer || Which == Kind::reference_wrapper || Which == Kind::span ||
                                  (Shape<std::remove_const_t<Part>>::borrows || ...);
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

template <DurationLike T>
struct Shape<T> : CompoundShape<Kind::duration, typename T::rep> {};

template <class T>
struct FirstArgument {};
template <template <class...> class Template, class First, class... Rest>
struct FirstArgument<Template<First, Rest...>> {
  using type = First;
};

// Only a direct instance counts. A class that derives from a container stays an object, with its own invariants.
template <class T>
concept Container =
    requires { typename FirstArgument<T>::type; } && !requires { typename T::traits_type; } && requires {
      typename T::allocator_type;
      typename T::iterator;
    } && std::is_default_constructible_v<T> && std::is_move_constructible_v<typename T::value_type>;

template <class T>
concept MapLike = Container<T> && requires { typename T::mapped_type; };
template <class T>
concept SetLike = Container<T> && !MapLike<T> && std::is_same_v<typename T::key_type, typename T::value_type>;
template <class T>
concept SequenceLike = Container<T> && std::is_same_v<typename FirstArgument<T>::type, typename T::value_type> &&
                       (
                           requires(T items, typename T::value_type item) { items.push_back(std::move(item)); } ||
                           requires(T items) { items.before_begin(); });

template <MapLike T>
struct Shape<T> : CompoundShape<Kind::map, std::pair<typename T::key_type, typename T::mapped_type>> {};
template <SetLike T>
struct Shape<T> : CompoundShape<Kind::set, typename T::value_type> {};
template <SequenceLike T>
struct Shape<T> : CompoundShape<Kind::sequence, typename T::value_type> {};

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

template <class T, class... Parts>
constexpr Type describe(List<Parts...> /*parts*/);

template <class T>
inline constexpr Type type_of = describe<T>(typename Shape<T>::Parts{});

template <class... Parts>
inline constexpr const Type* types_of[] = {&type_of<std::remove_const_t<Parts>>...};

template <class T, class... Parts>
constexpr Type describe(List<Parts...> /*parts*/) {
  constexpr Kind kind = kind_of<T>;
  Type type;
  type.id = &typeid(T);
  type.kind = kind;
  if constexpr (kind != Kind::opaque) {
    type.copyable = is_copyable<T>;
    type.movable = std::is_move_constructible_v<T>;
    type.virtual_destructor = std::has_virtual_destructor_v<T>;
    if constexpr (sizeof...(Parts) > 0) {
      type.parts = types_of<Parts...>;
      type.part_count = sizeof...(Parts);
      type.points_to_const = (std::is_const_v<Parts> && ...);
    }
  }
  if constexpr (is_scalar(kind)) {
    type.size = sizeof(T);
    type.is_signed = std::is_signed_v<T>;
    type.is_byte = is_byte<T>;
  }
  if constexpr (kind == Kind::duration) {
    type.tick_numerator = T::period::num;
    type.tick_denominator = T::period::den;
  } else if constexpr (kind == Kind::array) {
    type.size = std::tuple_size_v<T>;
  } else if constexpr (kind == Kind::span) {
    type.size = T::extent;
  } else if constexpr (kind == Kind::map) {
    type.unique_keys = requires(T map, typename T::value_type entry) { map.insert(std::move(entry)).second; };
  }
  return type;
}

enum class Passing : std::uint8_t { by_value, const_reference, reference, rvalue_reference };

struct Parameter {
  const Type* type;
  Passing passing;
};

template <class P>
inline constexpr Passing passing_of = !std::is_reference_v<P>                       ? Passing::by_value
                                      : std::is_const_v<std::remove_reference_t<P>> ? Passing::const_reference
                                      : std::is_lvalue_reference_v<P>               ? Passing::reference
                                                                                    : Passing::rvalue_reference;

template <class P>
inline constexpr Parameter parameter_of{&type_of<std::remove_cvref_t<P>>, passing_of<P>};

template <class P>
inline constexpr bool is_passable = kind_of<std::remove_cvref_t<P>> != Kind::opaque;

}  // namespace bootstrap::detail
