// What a std::function holds when a file binds a method to it.
#pragma once

#include <bootstrap/detail/receive.hpp>

namespace bootstrap::detail {

// An object and its method, with the way from each argument of the callback to a parameter.
struct BoundMethod;

std::shared_ptr<const BoundMethod> bind_method(const Argument& method, Frame& frame);
// Safe from many threads at once. `receiver` is null where the callback returns nothing.
void call_method(const BoundMethod& method, const Address* values, const Receiver* receiver);

// A result is moved, unless a copy is sure to compile.
template <class R>
using CallbackResult =
    std::conditional_t<std::is_reference_v<R> || can<Transfer::certain_copy, std::remove_cvref_t<R>>(), R, R&&>;

template <class Call>
struct Callback;

template <class R, class... P>
struct Callback<R(P...)> {
  static constexpr bool can_return() {
    if constexpr (std::is_void_v<R>) {
      return true;
    } else {
      return is_passable<R> && !std::is_const_v<R> && !std::is_rvalue_reference_v<R> &&
             (std::is_reference_v<R> || Movable<R>);
    }
  }

  static constexpr bool is_possible = can_return() && ((IsSource<P> && (std::is_reference_v<P> || Complete<P>)) && ...);

  R operator()(P... values) const {
    const Address addresses[] = {address_of(values)..., nullptr};
    if constexpr (std::is_void_v<R>) {
      call_method(*method, addresses, nullptr);
    } else if constexpr (std::is_same_v<CallbackResult<R>, R>) {
      Reception<R> reception;
      const Receiver receiver = reception.receiver({});
      call_method(*method, addresses, &receiver);
      return reception.result();
    } else {
      std::optional<R> result;
      const Receiver receiver{{}, &move_result, &result};
      call_method(*method, addresses, &receiver);
      return std::move(*result);
    }
  }

  static void move_result(Address result, const Argument& argument, Frame& frame) {
    static_cast<std::optional<R>*>(result)->emplace(std::move(take_reference<R>(argument, frame)));
  }

  std::shared_ptr<const BoundMethod> method;
};

template <class... P>
inline constexpr Parameter sources_of[] = {source_of<P>()..., {}};
template <class... P>
inline constexpr Open openers_of[] = {opener_of<P>()..., nullptr};

template <class R, class... P>
constexpr Signature describe_callback(R (* /*call*/)(P...)) {
  Signature signature{sources_of<P...>, openers_of<P...>, sizeof...(P)};
  if constexpr (!std::is_void_v<R>) signature.result = source_of<CallbackResult<R>>();
  return signature;
}

template <class Call>
inline constexpr Signature signature_of_callback = describe_callback(static_cast<Call*>(nullptr));

}  // namespace bootstrap::detail
