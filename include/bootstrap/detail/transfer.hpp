// Whether a type can really be copied or moved. A container declares a copy constructor whatever it holds, and so does
// a class with such a field; where there is no move constructor, that copy also stands in for a move.
#pragma once

#include <bootstrap/detail/braces.hpp>
#include <bootstrap/detail/shape.hpp>

namespace bootstrap::detail {

// `copy` takes a class whose fields cannot be seen at its word, and `certain_copy` does not.
enum class Transfer : std::uint8_t { copy, certain_copy, move };

// `Outer` are the aggregates that T lies in. One that holds its own kind is asked only once.
template <Transfer How, class T, class... Outer>
constexpr bool can();

template <Transfer How, class... Outer>
struct TransferredValue {
  template <class Plain>
    requires(!std::is_same_v<Plain, TransferredValue> && can<How, Plain, Outer...>())
  operator Plain() const&& {  // NOLINT(google-explicit-constructor)
    refuse();
  }
  // Deleted, not absent: the value would otherwise go to the first field of a nested aggregate.
  template <class Plain>
    requires(!std::is_same_v<Plain, TransferredValue> && !can<How, Plain, Outer...>())
  operator Plain() const&& = delete;  // NOLINT(google-explicit-constructor)
  template <class Plain>
  operator Plain&() const& {  // NOLINT(google-explicit-constructor)
    refuse();
  }
};

template <Transfer How, class... Outer, class... Parts>
constexpr bool can_each(List<Parts...> /*parts*/) {
  return (can < std::is_const_v<Parts> && How == Transfer::move ? Transfer::copy : How, std::remove_cv_t<Parts>,
          Outer... > () && ...);
}

// It suits a copy and a move constructor equally, so it constructs only a class that lacks one of them.
template <class T>
struct EitherReference {
  operator const T&();  // NOLINT(google-explicit-constructor)
  operator T&&();       // NOLINT(google-explicit-constructor)
};

template <class T>
concept MovesByCopying = std::is_copy_constructible_v<T> && requires(EitherReference<T> either) { new T(either); };

template <class T>
concept Adaptor = std::is_same_v<FirstArgument<T>, typename T::container_type::value_type>;

template <Transfer How, class T, class... Outer>
constexpr bool can() {
  constexpr bool moves = How == Transfer::move;
  // NOLINTBEGIN(bugprone-branch-clone): each test compiles only if those before it have failed
  if constexpr (std::is_reference_v<T> || (std::is_same_v<T, Outer> || ...)) {
    return true;
  } else if constexpr (!Complete<T>) {
    return false;
  } else if constexpr (moves ? !std::is_move_constructible_v<T> : !std::is_copy_constructible_v<T> || move_only<T>) {
    return false;
    // NOLINTEND(bugprone-branch-clone)
  } else if constexpr (std::is_trivially_copy_constructible_v<T> || is_text(kind_of<T>) || Shape<T>::is_pointer ||
                       (moves && std::is_nothrow_move_constructible_v<T>)) {
    return true;
  } else if constexpr (HoldsItems<T> || Adaptor<T>) {
    if constexpr (moves || !Arguments<T>::are_complete) {
      return moves;
    } else {
      return can<How, typename T::value_type, Outer...>();
    }
  } else if constexpr (!std::is_same_v<typename Shape<T>::Parts, List<>> || form_of<T> != Form::plain) {
    return can_each<How, Outer...>(typename Shape<T>::Parts{});
  } else if constexpr (moves && MovesByCopying<T>) {
    return can<Transfer::copy, T>();
  } else if constexpr (std::is_aggregate_v<T>) {
    constexpr std::size_t count = count_values<T>();
    return count == 0 ? How != Transfer::certain_copy : takes_values<T, count, TransferredValue<How, T, Outer...>>;
  } else {
    return How != Transfer::certain_copy;
  }
}

template <class T>
inline constexpr bool is_copyable = can<Transfer::copy, T>();

template <class T>
concept Movable = is_copyable<T> || can<Transfer::move, T>();

}  // namespace bootstrap::detail
