// One small function and one constant record for each constructor, factory and method.
#pragma once

#include <bootstrap/detail/give.hpp>
#include <bootstrap/detail/makers.hpp>

namespace bootstrap::detail {

template <class R, class Self, class... P>
struct MemberSignature {
  using Result = R;
  using Object = Self;
  using Parameters = List<P...>;
  using Call = R (*)(P...);
};

template <class R, class C, class... P>
MemberSignature<R, C, P...> signature_of(R (C::*)(P...));
template <class R, class C, class... P>
MemberSignature<R, C, P...> signature_of(R (C::*)(P...) &);
template <class R, class C, class... P>
MemberSignature<R, const C, P...> signature_of(R (C::*)(P...) const);
template <class R, class C, class... P>
MemberSignature<R, const C, P...> signature_of(R (C::*)(P...) const&);

// The plain function pointer type that a function or lambda is called like.
template <class R, class... P>
auto call_of(R (*)(P...)) -> R (*)(P...);
template <class F>
auto call_of(const F&) -> typename decltype(signature_of(&F::operator()))::Call;

template <class F>
concept HasOneSignature = requires(F function) { call_of(function); };

template <class Call>
struct CallSignature;
template <class R, class... P>
struct CallSignature<R (*)(P...)> {
  using Result = R;
  using Parameters = List<P...>;
};

template <class F>
using SignatureOf = CallSignature<decltype(call_of(std::declval<F>()))>;

template <class F>
inline constexpr bool is_stateless = std::is_empty_v<F> && std::is_trivially_default_constructible_v<F>;

template <class F>
decltype(auto) callable_at([[maybe_unused]] ConstAddress callable) {
  if constexpr (is_stateless<F>) {
    return F();
  } else {
    // The registry made it without const, and a mutable lambda needs it so.
    return *static_cast<F*>(const_cast<Address>(callable));
  }
}

// A lambda's first parameter: the object, by reference, pointer or shared_ptr.
template <class Self, class T>
concept SelfOf = (std::is_lvalue_reference_v<Self> && std::is_convertible_v<T*, std::remove_reference_t<Self>*>) ||
                 (std::is_pointer_v<Self> && std::is_convertible_v<T*, Self>) ||
                 (kind_of<std::remove_cvref_t<Self>> == Kind::shared &&
                  std::is_convertible_v<std::shared_ptr<T>, Self> && !ForeignPointer<std::remove_cvref_t<Self>>);

template <class Self, class T>
decltype(auto) pass_self(Address self, [[maybe_unused]] Frame& frame) {
  if constexpr (std::is_pointer_v<Self>) {
    return static_cast<T*>(self);
  } else if constexpr (kind_of<std::remove_cvref_t<Self>> == Kind::shared) {
    return std::shared_ptr<T>(share_self(frame), static_cast<T*>(self));
  } else {
    return *static_cast<T*>(self);
  }
}

template <class R>
constexpr Function with_result(Function function) {
  if constexpr (!std::is_void_v<Readable<R>>) {
    function.result = &type_of<std::remove_const_t<Readable<R>>>;
    function.result_is_const = std::is_const_v<Readable<R>>;
  }
  return function;
}

// Everything that expands one parameter list. All functions with these parameters share the instantiation.
template <class Parameters, class Sequence = typename Indices<Parameters>::type>
struct Calls;

template <class... P, std::size_t... I>
struct Calls<List<P...>, std::index_sequence<I...>> {
  static constexpr std::size_t arity = sizeof...(P);
  static constexpr bool passable = (is_passable<P> && ...);

  // A member with parameters cannot be read, so it compiles no code that keeps a result other than an object.
  template <class R>
  using Result = std::conditional_t<arity == 0 || gives_object<R>(), R, void>;

  template <class R>
  static constexpr bool gives = !std::is_void_v<Readable<Result<R>>>;

  static constexpr Function describe(Thunk invoke, const Product* product = nullptr) {
    if constexpr (arity == 0) {
      return {invoke, nullptr, 0, product};
    } else {
      return {invoke, parameters_of<P...>, arity, product};
    }
  }

  template <class R>
  static constexpr Function describe_method(Thunk invoke, bool is_const, bool shares_self = false) {
    Function function = with_result<Result<R>>(describe(invoke, product_of_result<Result<R>>()));
    function.returns = source_of<R>();
    function.is_const = is_const;
    function.shares_self = shares_self;
    return function;
  }

// The last fields of an aggregate are left out on purpose.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
  template <class T>
  static void construct(ConstAddress /*callable*/, [[maybe_unused]] Address room,
                        [[maybe_unused]] const Argument* arguments, [[maybe_unused]] Frame& frame) {
    // Braces for an aggregate: in parentheses, a reference field would not compile everywhere.
    constexpr bool braces = std::is_aggregate_v<T> && requires { T{std::declval<P>()...}; };
    if constexpr (FitsInPlace<T> && braces && arity > 0) {
      ::new (room) T{pass<P>(arguments[I], frame)...};
    } else if constexpr (FitsInPlace<T>) {
      ::new (room) T(pass<P>(arguments[I], frame)...);
    } else if constexpr (braces && arity > 0) {
      give_new(frame, new T{pass<P>(arguments[I], frame)...});
    } else {
      give_new(frame, new T(pass<P>(arguments[I], frame)...));
    }
  }
#pragma GCC diagnostic pop

  template <class T, class F, class R>
  static void make(ConstAddress callable, [[maybe_unused]] Address room, [[maybe_unused]] const Argument* arguments,
                   [[maybe_unused]] Frame& frame) {
    auto&& function = callable_at<F>(callable);
    if constexpr (!std::is_same_v<std::remove_const_t<R>, T>) {
      give_pointer<T>(frame, function(pass<P>(arguments[I], frame)...));
    } else if constexpr (FitsInPlace<T>) {
      ::new (room) T(function(pass<P>(arguments[I], frame)...));
    } else {
      give_new(frame, new T(function(pass<P>(arguments[I], frame)...)));
    }
  }

  template <class T, auto Method, class R>
  static void call_constant(ConstAddress /*callable*/, Address self, [[maybe_unused]] const Argument* arguments,
                            [[maybe_unused]] Frame& frame) {
    if constexpr (MadeOnHeap<R>) {
      deliver_new(frame, *product_of_result<R>(),
                  new std::remove_const_t<R>((static_cast<T*>(self)->*Method)(pass<P>(arguments[I], frame)...)));
    } else if constexpr (gives<R>) {
      give_result(frame, (static_cast<T*>(self)->*Method)(pass<P>(arguments[I], frame)...));
    } else if constexpr (!std::is_void_v<R>) {
      show_result(frame, (static_cast<T*>(self)->*Method)(pass<P>(arguments[I], frame)...));
    } else {
      (static_cast<T*>(self)->*Method)(pass<P>(arguments[I], frame)...);
    }
  }

  template <class T, class Method, class R>
  static void call_member(ConstAddress callable, Address self, [[maybe_unused]] const Argument* arguments,
                          [[maybe_unused]] Frame& frame) {
    const Method method = callable_at<Method>(callable);
    if constexpr (MadeOnHeap<R>) {
      deliver_new(frame, *product_of_result<R>(),
                  new std::remove_const_t<R>((static_cast<T*>(self)->*method)(pass<P>(arguments[I], frame)...)));
    } else if constexpr (gives<R>) {
      give_result(frame, (static_cast<T*>(self)->*method)(pass<P>(arguments[I], frame)...));
    } else if constexpr (!std::is_void_v<R>) {
      show_result(frame, (static_cast<T*>(self)->*method)(pass<P>(arguments[I], frame)...));
    } else {
      (static_cast<T*>(self)->*method)(pass<P>(arguments[I], frame)...);
    }
  }

  template <class T, class F, class Self, class R>
  static void call_function(ConstAddress callable, Address self, [[maybe_unused]] const Argument* arguments,
                            Frame& frame) {
    auto&& function = callable_at<F>(callable);
    if constexpr (MadeOnHeap<R>) {
      deliver_new(
          frame, *product_of_result<R>(),
          new std::remove_const_t<R>(function(pass_self<Self, T>(self, frame), pass<P>(arguments[I], frame)...)));
    } else if constexpr (gives<R>) {
      give_result(frame, function(pass_self<Self, T>(self, frame), pass<P>(arguments[I], frame)...));
    } else if constexpr (!std::is_void_v<R>) {
      show_result(frame, function(pass_self<Self, T>(self, frame), pass<P>(arguments[I], frame)...));
    } else {
      function(pass_self<Self, T>(self, frame), pass<P>(arguments[I], frame)...);
    }
  }
};

template <class T, class... P>
inline constexpr Function constructor_of =
    Calls<List<P...>>::describe(&Calls<List<P...>>::template construct<T>, product_of<T, T>());

template <class T, class F, class R = typename SignatureOf<F>::Result,
          class Call = Calls<typename SignatureOf<F>::Parameters>>
inline constexpr Function factory_of = [] {
  Function function = Call::describe(&Call::template make<T, F, R>, product_of<R, T>());
  function.result_is_const = MakesConst<R, T>;
  return function;
}();

template <class T, auto Method, class Signature = decltype(signature_of(Method)), class R = typename Signature::Result,
          class Call = Calls<typename Signature::Parameters>>
inline constexpr Function constant_method_of = Call::template describe_method<R>(
    &Call::template call_constant<T, Method, R>, std::is_const_v<typename Signature::Object>);

template <class T, class Method, class Signature = decltype(signature_of(Method())),
          class R = typename Signature::Result, class Call = Calls<typename Signature::Parameters>>
inline constexpr Function member_method_of = Call::template describe_method<R>(
    &Call::template call_member<T, Method, R>, std::is_const_v<typename Signature::Object>);

template <class T, class F, class Self, class Parameters, class R = typename SignatureOf<F>::Result,
          class Call = Calls<Parameters>>
inline constexpr Function function_method_of =
    Call::template describe_method<R>(&Call::template call_function<T, F, Self, R>, SelfOf<Self, const T>,
                                      kind_of<std::remove_cvref_t<Self>> == Kind::shared);

}  // namespace bootstrap::detail
