// Finds the fields of an aggregate through Boost.PFR.
#pragma once

#include <boost/pfr/core.hpp>
#include <boost/pfr/detail/core17_generated.hpp>  // core.hpp leaves it out in C++26
#include <bootstrap/detail/records.hpp>

// Each default is compiled once for each field before it, and optimizing all those would be slow.
#ifdef __clang__
#define BOOTSTRAP_DETAIL_UNOPTIMIZED [[clang::optnone]]
#else
#define BOOTSTRAP_DETAIL_UNOPTIMIZED [[gnu::optimize("O0")]]
#endif

namespace bootstrap::detail {

// PFR stops with errors of its own on aggregates that it cannot read, so they are found out first.
template <class T>
struct AnyBaseOf {
  template <class Base>
    requires(std::is_base_of_v<Base, T> && !std::is_same_v<Base, T>)
  operator Base() const;  // NOLINT(google-explicit-constructor)
};

template <class T>
concept HasBase = requires { T{AnyBaseOf<T>()}; } && !requires { T{AnyBaseOf<List<T>>()}; };

template <class T>
concept OnlyABase = HasBase<T> && count_values<T>() <= 1;

template <class T, std::size_t... Before, std::size_t... After>
constexpr bool takes_braces_between(std::index_sequence<Before...> /*before*/,
                                    std::index_sequence<After...> /*after*/) {
  return requires { T{std::declval<Repeated<Before>>()..., {}, std::declval<Repeated<After>>()...}; };
}

template <class T, std::size_t At>
struct BracesAt {
  template <std::size_t After>
  using Then =
      std::bool_constant<takes_braces_between<T>(std::make_index_sequence<At>{}, std::make_index_sequence<After>{})>;
};

// Bare values fill an array element by element, but a pair of braces fills all of it, and then fewer values fit.
template <class T, std::size_t At, std::size_t Values, std::size_t Width = 1>
constexpr std::size_t values_of_field() {
  if constexpr (BracesAt<T, At>::template Then<Values - At - Width>::value) {
    return Width;
  } else if constexpr (BracesAt<T, At>::template Then<0>::value) {
    return Values - At - last_that_fits<BracesAt<T, At>::template Then, 0>();
  } else if constexpr (At + Width < Values && Width < most_fields) {
    return values_of_field<T, At, Values, Width + 1>();  // a later field needs a value
  } else {
    return 1;  // this one does
  }
}

// More than `most_fields` if there are, or if they cannot be counted.
template <class T, std::size_t At = 0, std::size_t Fields = 0, std::size_t Values = count_values<T>()>
constexpr std::size_t field_count() {
  if constexpr (Values == 0 || Values >= most_values || Fields > most_fields) {
    return most_fields + 1;
  } else if constexpr (At < Values) {
    return field_count<T, At + values_of_field<T, At, Values>(), Fields + 1, Values>();
  } else {
    // A field that only braces fill has ended the count early.
    return BracesAt<T, Values>::template Then<0>::value ? most_fields + 1 : Fields;
  }
}

// Every public function of PFR counts the fields itself.
template <class Object>
constexpr auto tie_fields(Object& object) {
  return boost::pfr::detail::tie_as_tuple(object,
                                          boost::pfr::detail::size_t_<field_count<std::remove_const_t<Object>>()>{});
}

template <std::size_t I, class Object>
constexpr auto& nth_field(Object& object) {
  return boost::pfr::detail::sequence_tuple::get<I>(tie_fields(object));
}

// Storage for a T that is never made. Only the addresses of its fields are used.
template <class T>
union Unmade {
  char none;
  T value;
  constexpr Unmade() : none() {}
  constexpr ~Unmade() {}  // NOLINT(modernize-use-equals-default): that would delete it
};

template <class T>
inline constinit Unmade<T> unmade{};

// To refer to a const bit field is to copy it, and that read is no constant. Nor is the read of a reference field, but
// a class with one has no standard layout and cannot be assigned.
template <class T>
concept HasBitField = (std::is_standard_layout_v<T> || std::is_move_assignable_v<T>)&&!requires {
  typename std::bool_constant<(static_cast<void>(nth_field<0>(std::as_const(unmade<T>.value))), true)>;
};

// A base with a protected destructor, such as enable_shared_from_this, leaves an aggregate in name alone.
template <class T>
concept RefusesBraces = !FitsUniquePointer<T> || (std::is_default_constructible_v<T> && count_values<T>() == 0);

template <class T>
concept HasOwnFields = std::is_aggregate_v<T> && !std::is_empty_v<T> && !RefusesBraces<T> && !OnlyABase<T>;

// Clang takes the address of a subobject as a template argument only inside a class.
template <class F>
struct FieldAddress {
  F* address;
};

template <class T, std::size_t I>
using FieldType = std::remove_reference_t<decltype(nth_field<I>(std::declval<T&>()))>;

// False where a field is a reference: then no address in the object is a constant.
template <class T>
concept HasFieldNames =
    requires { spelling<FieldAddress<FieldType<T, 0>>{std::addressof(nth_field<0>(unmade<T>.value))}>(); };

// GCC gives no constant address in an aggregate that has one, and so no names.
template <class T, std::size_t... I>
constexpr bool has_volatile_field(std::index_sequence<I...> /*indices*/) {
  return (std::is_volatile_v<FieldType<T, I>> || ...);
}

template <class T>
constexpr bool fields_are_readable() {
  // NOLINTNEXTLINE(bugprone-branch-clone): each test compiles only if those before it have failed
  if constexpr (std::is_union_v<T> || HasBase<T>) {
    return false;
  } else if constexpr (field_count<T>() > most_fields) {
    return false;
  } else if constexpr (HasBitField<T>) {
    return false;
  } else {
    return HasFieldNames<T> || !has_volatile_field<T>(std::make_index_sequence<field_count<T>()>{});
  }
}

template <class T, std::size_t I>
constexpr const char* field_spelling() {
  if constexpr (!HasFieldNames<T>) {
    return nullptr;
  } else {
    return spelling<FieldAddress<FieldType<T, I>>{std::addressof(nth_field<I>(unmade<T>.value))}>();
  }
}

template <class T, std::size_t I>
Address locate_nth_field(ConstAddress /*state*/, Address object) {
  return address_of(nth_field<I>(*static_cast<T*>(object)));
}

// The value that a field starts with.
template <class P>
P initial(const Argument& argument, Frame& frame) {
  if constexpr (form_of<P> == Form::atomic) {
    return P(take_reference<P>(argument, frame).load());
  } else {
    if constexpr (!std::is_reference_v<P> && kind_of<P> <= Kind::unique) {
      if (argument.tag == Argument::Tag::carried) return std::move(*static_cast<P*>(object_of(argument, frame)));
    }
    return pass<P>(argument, frame);
  }
}

template <class P>
using Initial = std::conditional_t<form_of<P> == Form::atomic, const P&, P>;

template <class Fields, class Sequence = typename Indices<Fields>::type>
struct Initializer;

template <class... P, std::size_t... I>
struct Initializer<List<P...>, std::index_sequence<I...>> {
// The last fields are left out on purpose.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
  template <class T>
  BOOTSTRAP_DETAIL_UNOPTIMIZED static void run(ConstAddress /*callable*/, [[maybe_unused]] Address room,
                                               const Argument* arguments, Frame& frame) {
    if constexpr (FitsInPlace<T>) {
      ::new (room) T{initial<P>(arguments[I], frame)...};
    } else {
      give_new(frame, new T{initial<P>(arguments[I], frame)...});
    }
  }
#pragma GCC diagnostic pop

  template <class T>
  static constexpr Function function{&run<T>, parameters_of<Initial<P>...>, sizeof...(P), product_of<T, T>()};
};

template <class P>
concept Initializes = is_passable<P> && (std::is_reference_v<P> || form_of<P> == Form::atomic || Movable<P>);

template <class T, class Sequence = std::make_index_sequence<field_count<T>()>>
struct Aggregate;

template <class T, std::size_t... I>
struct Aggregate<T, std::index_sequence<I...>> {
  static constexpr MemberRecord fields[] = {
      {field_spelling<T, I>(), nullptr, &field_of<FieldType<T, I>>, &locate_nth_field<T, I>}...};

  static constexpr bool has_fixed_fields =
      !std::is_default_constructible_v<T> || (std::is_const_v<FieldType<T, I>> || ...);

  template <std::size_t At, class Value>
  static constexpr bool takes_at = requires { T{std::declval<std::conditional_t<At == I, Value, AnyValue>>()...}; };

  // A field may be a reference, which PFR does not tell. One that refuses an rvalue is, and a const one may be.
  template <std::size_t At, class F = FieldType<T, At>>
  static constexpr auto parameter() {
    if constexpr (HasFieldNames<T> || std::is_array_v<F> || std::is_function_v<F>) {
      return List<std::remove_cv_t<F>>{};
    } else if constexpr (std::is_const_v<F>) {
      return List<std::conditional_t<takes_at<At, F&>, F&, std::remove_cv_t<F>>>{};
    } else {
      return List<std::conditional_t<!takes_at<At, F&&> && takes_at<At, F&>, F&, std::remove_cv_t<F>>>{};
    }
  }

  template <std::size_t At>
  using FieldParameter = typename Head<decltype(parameter<At>())>::type;

  template <std::size_t... First>
  static constexpr const Function* first(std::index_sequence<First...> /*first*/) {
    if constexpr ((Initializes<FieldParameter<First>> && ...) && takes_values<T, sizeof...(First)>) {
      return &Initializer<List<FieldParameter<First>...>>::template function<T>;
    } else {
      return nullptr;
    }
  }

  template <class = void>
  static constexpr const Function* initializers[] = {first(std::make_index_sequence<I + 1>{})...};
};

template <class T>
constexpr ClassRecord with_fields(ClassRecord record) {
  record.fields = Aggregate<T>::fields;
  record.has_fixed_fields = Aggregate<T>::has_fixed_fields;
  // Where no field has a default, assigning them comes to the same.
  if constexpr (Aggregate<T>::has_fixed_fields || !std::is_trivially_default_constructible_v<T>) {
    record.initializers = Aggregate<T>::template initializers<>;
    record.allows_drafts = std::is_move_constructible_v<T> && !MovesByCopying<T>;
  }
  return record;
}

}  // namespace bootstrap::detail
