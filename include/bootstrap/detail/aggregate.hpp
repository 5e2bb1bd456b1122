// Finds the fields of an aggregate through Boost.PFR.
#pragma once

#include <boost/pfr/core.hpp>
#include <bootstrap/detail/records.hpp>

#if __has_include(<boost/pfr/core_name.hpp>)
#include <boost/pfr/core_name.hpp>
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
concept OnlyABase = HasBase<T> && !takes_values<T>(std::make_index_sequence<2>{});

// Bare values fill an array element by element, but a pair of braces fills all of it, and then fewer values fit.
template <class T, std::size_t... Before, std::size_t... After>
constexpr bool starts_array(std::index_sequence<Before...> /*before*/, std::index_sequence<After...> /*after*/) {
  return requires {
    T{AnyValue<Before>()..., {}};
  } && !requires {
    T{AnyValue<Before>()..., {}, AnyValue<After>()...};
  } && requires {
    T{AnyValue<Before>()..., AnyValue<0>(), AnyValue<After>()...};
  };
}

template <class T, std::size_t... I>
constexpr bool has_array(std::index_sequence<I...> /*indices*/) {
  return (starts_array<T>(std::make_index_sequence<I>{}, std::make_index_sequence<sizeof...(I) - I - 1>{}) || ...);
}

// PFR counts the fields of such an aggregate by copying them, which Clang takes for an error, so it is told the count.
template <class T>
concept OnlySeemsCopyable = std::is_copy_constructible_v<T> && !is_copyable<T>;

template <class T>
constexpr std::size_t field_count() {
  if constexpr (OnlySeemsCopyable<T>) {
    return count_values<T>();
  } else {
    return boost::pfr::tuple_size_v<T>;
  }
}

template <std::size_t I, class Object, class T = std::remove_const_t<Object>>
constexpr auto& nth_field(Object& object) {
  if constexpr (OnlySeemsCopyable<T>) {
    namespace pfr = boost::pfr::detail;
    return pfr::sequence_tuple::get<I>(pfr::tie_as_tuple(object, pfr::size_t_<field_count<T>()>{}));
  } else {
    return boost::pfr::get<I>(object);
  }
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

// A concept, so that an aggregate with an array is not asked for its fields.
template <class T>
concept HasArrayOrBitField = has_array<T>(std::make_index_sequence<field_count<T>()>{}) || HasBitField<T>;

inline constexpr std::size_t most_fields = 100;  // PFR's limit

template <class T>
constexpr bool fields_are_readable() {
  if constexpr (std::is_union_v<T> || HasBase<T> || takes_values<T>(std::make_index_sequence<most_fields + 1>{})) {
    return false;
  } else {
    return !HasArrayOrBitField<T>;
  }
}

// A base with a protected destructor, such as enable_shared_from_this, leaves an aggregate in name alone.
template <class T>
concept RefusesBraces = SharesFromThis<T> || (std::is_default_constructible_v<T> &&
                                              !takes_values<T>(std::index_sequence<0>{}) && count_values<T>() == 0);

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

#if defined(BOOST_PFR_CORE_NAME_ENABLED) && BOOST_PFR_CORE_NAME_ENABLED
// PFR's names need external linkage, which a name that holds no local scope has.
template <class T>
constexpr bool pfr_can_name() {
  const std::string_view text = __PRETTY_FUNCTION__;
  const std::string_view type = text.substr(text.find("T = "));
  return type.find_first_of("({") == std::string_view::npos && type.find("::") != std::string_view::npos;
}
#endif

template <class T, std::size_t I>
constexpr const char* field_spelling() {
  if constexpr (!HasFieldNames<T>) {
    return nullptr;
#if defined(BOOST_PFR_CORE_NAME_ENABLED) && BOOST_PFR_CORE_NAME_ENABLED
  } else if constexpr (pfr_can_name<T>() && !OnlySeemsCopyable<T>) {
    return boost::pfr::get_name<I, T>().data();
#endif
  } else {
    return spelling<FieldAddress<FieldType<T, I>>{std::addressof(nth_field<I>(unmade<T>.value))}>();
  }
}

template <class T, std::size_t I>
Address locate_nth_field(ConstAddress /*state*/, Address object) {
  return address_of(nth_field<I>(*static_cast<T*>(object)));
}

template <class T, class Sequence = std::make_index_sequence<field_count<T>()>>
struct Aggregate;

template <class T, std::size_t... I>
struct Aggregate<T, std::index_sequence<I...>> {
  static constexpr MemberRecord fields[] = {
      {field_spelling<T, I>(), nullptr, &field_of<FieldType<T, I>>, &locate_nth_field<T, I>}...};

  // Then `construct` assigns fields after the default constructor, and needs no code of its own.
  static constexpr bool assignable = std::is_default_constructible_v<T> && (!std::is_const_v<FieldType<T, I>> && ...);

  // A field may be a reference, which PFR does not tell. One that refuses an rvalue is, and a const one may be.
  template <std::size_t At, std::size_t Index>
  using Probe = std::conditional_t<At == Index, FieldType<T, Index>&&, FieldType<T, Index>&>;

  template <std::size_t At>
  static constexpr bool binds_lvalue = !HasFieldNames<T> && requires {
    T{std::declval<FieldType<T, I>&>()...};
  } && (std::is_const_v<FieldType<T, At>> || !requires { T{std::declval<Probe<At, I>>()...}; });

  template <std::size_t At>
  using FieldParameter = std::conditional_t<binds_lvalue<At>, FieldType<T, At>&, std::remove_const_t<FieldType<T, At>>>;

  template <std::size_t... First>
  static constexpr const Function* constructor(std::index_sequence<First...> /*first*/) {
    if constexpr ((is_passable<FieldType<T, First>> && ...) &&
                  requires { T{std::declval<FieldParameter<First>>()...}; }) {
      return &constructor_of<T, FieldParameter<First>...>;
    } else {
      return nullptr;
    }
  }

  template <class = void>
  static constexpr const Function* constructors[] = {constructor(std::make_index_sequence<I + 1>{})...};
};

template <class T>
constexpr ClassRecord with_fields(ClassRecord record) {
  record.fields = Aggregate<T>::fields;
  if constexpr (!Aggregate<T>::assignable) record.field_constructors = Aggregate<T>::template constructors<>;
  return record;
}

}  // namespace bootstrap::detail
