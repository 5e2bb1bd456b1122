#pragma once

#include <bootstrap/detail/access.hpp>
#include <bootstrap/detail/records.hpp>
#include <string_view>
#include <type_traits>

// Each of these reports one kind of slip, wherever it is made, and lets the caller skip code that would add to it.
namespace bootstrap::detail {

template <bool Passable>
constexpr bool require_passable() {
  static_assert(
      Passable,
      "bootstrap: no value in a file can stand for one of these types (void*, char*, a C array, a function "
      "pointer, or an incomplete class by value). Include the class's header, or register a lambda that takes other "
      "parameters.");
  return Passable;
}

template <class Parameters, class... Names>
constexpr bool require_parameters() {
  constexpr bool named = sizeof...(Names) == 0 || (sizeof...(Names) == Calls<Parameters>::arity &&
                                                   (std::is_convertible_v<Names, std::string_view> && ...));
  static_assert(named, "bootstrap: give one name, as a string, for every parameter, or give none.");
  if constexpr (named) {
    return require_passable<Calls<Parameters>::passable>();
  } else {
    return false;
  }
}

template <class F>
constexpr bool require_one_signature() {
  static_assert(HasOneSignature<F>,
                "bootstrap: this is not a function with one signature. "
                "Pass a function pointer, or a lambda whose parameters have their types written out, without auto.");
  return HasOneSignature<F>;
}

template <class T, class F>
constexpr bool require_maker() {
  if constexpr (require_one_signature<F>()) {
    constexpr bool makes = Makes<typename SignatureOf<F>::Result, T>;
    static_assert(makes,
                  "bootstrap: this function does not return the registered type. "
                  "Return a T, a std::unique_ptr<T> or a std::shared_ptr<T>.");
    return makes;
  } else {
    return false;
  }
}

template <class T, class... Members>
constexpr bool require_members() {
  constexpr bool members = (MemberOf<Members, T> && ...);
  static_assert(members,
                "bootstrap: this is not a pointer to a member of the class or of a public base. "
                "Write &Class::member; register a static function with factory(&Class::make).");
  return members;
}

// One that is named alone must be of use.
template <class T, class Member>
constexpr bool require_usable_member() {
  if constexpr (require_members<T, Member>()) {
    static_assert(CallableOnObject<Member>,
                  "bootstrap: a method that is &&-qualified, volatile or takes ... cannot be called from a file. "
                  "Register a lambda that calls it, with method(name, lambda).");
    return CallableOnObject<Member> && require_passable < !CallableOnObject<Member> ||
           member_is_passable<Member>() > ();
  } else {
    return false;
  }
}

template <class T, class Parameters>
struct MethodParameters {
  static constexpr bool takes_object = false;
};

template <class T, class First, class... Others>
struct MethodParameters<T, List<First, Others...>> {
  static constexpr bool takes_object = SelfOf<First, T>;
  using Self = First;
  using Rest = List<Others...>;
};

}  // namespace bootstrap::detail

namespace bootstrap {

/// Describes one class. `Registry::add` returns it, and it is valid until that registry is destroyed or assigned to.
/// Each call changes the registry, so it is not thread-safe, and copies the names that it is given.
/// Functions given to it are copied, and may be called from every thread that loads a file.
template <class T>
class ClassBuilder {
 public:
  /// Names a direct public base. Its members and its own bases follow, in whatever order they are registered.
  template <class Base>
  ClassBuilder base() const {
    constexpr bool is_base = std::is_base_of_v<Base, T> && !std::is_same_v<Base, T> && std::is_convertible_v<T*, Base*>;
    static_assert(is_base,
                  "bootstrap: base<Base>() needs a public, unambiguous base of this class. "
                  "Name each direct base, and register the bases of those with their own add<>().");
    if constexpr (is_base) {
      constexpr bool is_virtual = !requires(Base* base) { static_cast<T*>(base); };
      detail::add_base(handle_, detail::type_of<Base>, &detail::locate_base<T, Base>, is_virtual);
    }
    return *this;
  }

  /// Adds the constructor that takes these types. Names, one for each parameter or none, allow `construct name: value`.
  template <class... Parameters, class... Names>
  ClassBuilder constructor(const Names&... names) const {
    constexpr bool exists = detail::Constructible<T, Parameters...> ||
                            (std::is_aggregate_v<T> && requires { T{std::declval<Parameters>()...}; });
    static_assert(exists,
                  "bootstrap: constructor<Parameters...>() matches no public constructor of this class. "
                  "List its parameter types in order, or register a function with factory(&make).");
    if constexpr (exists) {
      if constexpr (detail::require_parameters<detail::List<Parameters...>, Names...>()) {
        detail::add_constructor(handle_, detail::constructor_of<T, Parameters...>, {names...});
      }
    }
    return *this;
  }

  /// Adds a function that acts as a constructor. It returns a T or a smart pointer, never null. A pointer to const
  /// makes a const object.
  template <class Function, class... Names>
    requires(!std::is_convertible_v<Function, std::string_view>)
  ClassBuilder factory(Function function, const Names&... names) const {
    return factory(std::string_view(), std::move(function), names...);
  }

  /// Adds a factory that a file picks with `configure Class::name`.
  template <class Function, class... Names>
  ClassBuilder factory(std::string_view name, Function function, const Names&... names) const {
    if constexpr (detail::require_maker<T, Function>()) {
      if constexpr (detail::require_parameters<typename detail::SignatureOf<Function>::Parameters, Names...>()) {
        detail::add_factory(handle_, name, detail::factory_of<T, Function>, detail::store(std::move(function)),
                            {names...});
      }
    }
    return *this;
  }

  /// Adds methods and fields under the names that they have in C++. One that no file can use is left out, and a file
  /// that names it is told why.
  template <auto... Members>
  ClassBuilder members() const {
    if constexpr (sizeof...(Members) > 0 && detail::require_members<T, decltype(Members)...>()) {
      detail::add_members(handle_, detail::members_of<T, Members...>, sizeof...(Members));
    }
    return *this;
  }

  /// Adds a method under a name of your choice: a member pointer, or a function whose first parameter is the object,
  /// as a reference, a pointer or a shared_ptr. Methods of one name are overloads.
  template <class Function, class... Names>
  ClassBuilder method(std::string_view name, Function function, const Names&... names) const {
    static_assert(!std::is_member_object_pointer_v<Function>,
                  "bootstrap: this is a data member. Register it with field(name, &Class::member).");
    if constexpr (std::is_member_function_pointer_v<Function>) {
      member_method(name, function, names...);
    } else if constexpr (!std::is_member_pointer_v<Function>) {
      if constexpr (detail::require_one_signature<Function>()) function_method(name, std::move(function), names...);
    }
    return *this;
  }

  /// Adds a data member under a name of your choice.
  template <class Member>
  ClassBuilder field(std::string_view name, Member member) const {
    static_assert(!std::is_member_function_pointer_v<Member>,
                  "bootstrap: this is a member function. Register it with method(name, &Class::member).");
    if constexpr (!std::is_member_function_pointer_v<Member>) {
      if constexpr (detail::require_usable_member<T, Member>()) {
        detail::add_field(handle_, name, detail::field_of<typename detail::DataMember<Member>::Type>,
                          &detail::locate_field<T, Member>, detail::store(member));
      }
    }
    return *this;
  }

  /// Says that a member takes ownership of the objects that its raw pointers point to. Those then accept what a
  /// unique_ptr accepts, and the load never deletes the object, even if the member throws.
  /// `member` is a method, field or factory that has been added, or "construct" for the constructors.
  /// Throws Error if there is no such member with a raw pointer to a class.
  ClassBuilder takes_ownership(std::string_view member) const {
    detail::add_ownership(handle_, member, std::nullopt);
    return *this;
  }

  /// The same for one parameter, counted from 0. Throws Error if that is no raw pointer to a class.
  ClassBuilder takes_ownership(std::string_view member, std::size_t position) const {
    detail::add_ownership(handle_, member, position);
    return *this;
  }

  /// Says that this property may be set while other threads use the object, also in derived classes. When only its
  /// value has changed, a reload keeps the object and calls the setter, on the thread that reloads. What the setter is
  /// lent lasts until the next value is set. The name is not checked, as the member may be added later or be that of a
  /// base.
  ClassBuilder live(std::string_view property) const {
    detail::add_live(handle_, property);
    return *this;
  }

  /// Says that several threads may use one object of this class at once, so that a parallel start may build its users
  /// at the same time. It adds no locking, and derived classes do not inherit it.
  ClassBuilder thread_safe() const {
    detail::set_thread_safe(handle_);
    return *this;
  }

  /// Sets the description that tools show for the class.
  ClassBuilder doc(std::string_view text) const {
    detail::set_doc(handle_, text);
    return *this;
  }

  /// Sets the description that tools show for a member, or for a constructor if `member` is "construct". It goes to the
  /// overload that was added last, and later ones share it unless they get their own. Throws Error if no such member
  /// has been added.
  ClassBuilder doc(std::string_view member, std::string_view text) const {
    detail::set_doc(handle_, member, text);
    return *this;
  }

 private:
  friend class Registry;
  friend struct detail::Generated;
  explicit ClassBuilder(detail::ClassHandle handle) : handle_(handle) {}

  template <class Method, class... Names>
  void member_method(std::string_view name, Method pointer, const Names&... names) const {
    if constexpr (detail::require_usable_member<T, Method>()) {
      if constexpr (detail::require_parameters<typename decltype(detail::signature_of(pointer))::Parameters,
                                               Names...>()) {
        detail::add_method(handle_, name, detail::member_method_of<T, Method>, detail::store(pointer), {names...});
      }
    }
  }

  template <class Function, class... Names>
  void function_method(std::string_view name, Function function, const Names&... names) const {
    using Split = detail::MethodParameters<T, typename detail::SignatureOf<Function>::Parameters>;
    static_assert(Split::takes_object,
                  "bootstrap: the first parameter of a function given to method() is the object. "
                  "Write [](Class& object, ...) { ... }.");
    if constexpr (Split::takes_object) {
      if constexpr (detail::require_parameters<typename Split::Rest, Names...>()) {
        detail::add_method(handle_, name,
                           detail::function_method_of<T, Function, typename Split::Self, typename Split::Rest>,
                           detail::store(std::move(function)), {names...});
      }
    }
  }

  detail::ClassHandle handle_;
};

}  // namespace bootstrap
