#pragma once

#include <bootstrap/class_builder.hpp>
#include <bootstrap/configurable.hpp>
#include <bootstrap/detail/access.hpp>
#include <bootstrap/detail/aggregate.hpp>
#include <bootstrap/detail/file_name.hpp>
#include <initializer_list>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

namespace bootstrap {

namespace detail {

struct NoFields {};

template <class T, bool WithConstructor = true>
constexpr ClassRecord describe_class() {
  ClassRecord record;
  record.type = &type_of<T>;
  record.is_aggregate = std::is_aggregate_v<T> && !std::is_union_v<T>;
  if constexpr (WithConstructor) {
    if constexpr (Constructible<T>) record.default_constructor = &constructor_of<T>;
  }
  if constexpr (IsConfigurable<T>) {
    record.configure = &configure_of<T>;
    record.use_setters = T::use_setters;
  }
  return record;
}

template <class T, bool WithConstructor = true>
inline constexpr ClassRecord class_of = describe_class<T, WithConstructor>();

template <class T>
inline constexpr ClassRecord aggregate_of = with_fields<T>(describe_class<T>());

template <class T>
constexpr bool require_class() {
  constexpr bool is_class = (std::is_class_v<T> || std::is_union_v<T>)&&!std::is_const_v<T> && Complete<T>;
  static_assert(is_class,
                "bootstrap: add<T>() needs a complete class, without const, & or *. "
                "Include its header; for an enum, use add_enum<Enum::a, Enum::b>().");
  return is_class;
}

template <class First, class... Others>
constexpr bool require_enum() {
  constexpr bool one_enum = kind_of<First> == Kind::enumeration && (std::is_same_v<First, Others> && ...);
  static_assert(one_enum, "bootstrap: list the enumerators of one enum, as in add_enum<Level::debug, Level::info>().");
  return one_enum;
}

}  // namespace detail

/// Passed to `Registry::add`, leaves the fields of an aggregate for you to register.
inline constexpr detail::NoFields no_fields{};

/// The classes, enums and converters that files may use. An ordinary value: copy it, change it or let it go, and no
/// Context made from it notices. Changing it is not thread-safe; making Contexts from it is.
/// Names and functions are copied. One that was moved from is empty.
class Registry {
 public:
  Registry();
  Registry(const Registry& other);
  Registry(Registry&& other) noexcept;
  Registry& operator=(const Registry& other);
  Registry& operator=(Registry&& other) noexcept;
  ~Registry();

  /// Registers a class with its default constructor, and an aggregate with all its fields. The name defaults to the
  /// qualified C++ name. Adding a class again extends it. Throws Error if another class has the name.
  template <class T>
  ClassBuilder<T> add(std::string_view name = {}) {
    if constexpr (!detail::require_class<T>()) {
      return ClassBuilder<T>({});
    } else if constexpr (!detail::HasOwnFields<T>) {
      return add<T>(name, no_fields);
    } else if constexpr (detail::fields_are_readable<T>()) {
      return ClassBuilder<T>(detail::add_class(declarations(), detail::aggregate_of<T>, name));
    } else {
      static_assert(
          !detail::HasOwnFields<T>,
          "bootstrap: the fields of this aggregate cannot be found, as it is a union or has a base class, a bit field, "
          "a volatile field, a field that is made from anything, more than 100 fields or a very large array. Write "
          "add<T>(bootstrap::no_fields), then .members<&T::a, &T::b>(), and .method(name, lambda) for a bit field.");
      return ClassBuilder<T>({});
    }
  }

  /// Registers a class without looking at its fields.
  template <class T>
  ClassBuilder<T> add(detail::NoFields /*tag*/) {
    return add<T>({}, no_fields);
  }

  /// The same, under a name of your choice.
  template <class T>
  ClassBuilder<T> add(std::string_view name, detail::NoFields /*tag*/) {
    if constexpr (detail::require_class<T>()) {
      return ClassBuilder<T>(detail::add_class(declarations(), detail::class_of<T>, name));
    } else {
      return ClassBuilder<T>({});
    }
  }

  /// Lets files name these enumerators. Throws Error for a value that is no enumerator. Of several names for one value
  /// the compiler tells only the first, so add the others by words of your choice.
  template <auto First, auto... Others>
  Registry& add_enum() {
    return add_spelled<First, Others...>(detail::EnumStyle::spelled);
  }

  /// Lets files name enumerators by words of your choice.
  template <class Enum>
  Registry& add_enum(std::initializer_list<std::pair<std::string_view, Enum>> names) {
    return add_named(names, detail::EnumStyle::named);
  }

  /// Like `add_enum`, and files may join names with `|`.
  template <auto First, auto... Others>
  Registry& add_flags() {
    return add_spelled<First, Others...>(detail::EnumStyle::spelled_flags);
  }

  /// The same, by words of your choice.
  template <class Enum>
  Registry& add_flags(std::initializer_list<std::pair<std::string_view, Enum>> names) {
    return add_named(names, detail::EnumStyle::named_flags);
  }

  /// Lets files give a T as text. The function takes the text, returns a T or a smart pointer to one, and throws to
  /// refuse. It runs while checking, so it should have no side effects. A later converter replaces an earlier one.
  template <class T, class Function>
  Registry& add_converter(Function function) {
    constexpr detail::Kind kind = detail::kind_of<T>;
    constexpr bool convertible = kind >= detail::Kind::enumeration && kind != detail::Kind::opaque &&
                                 !detail::is_text(kind) && !detail::is_handle(kind) && !std::is_const_v<T>;
    static_assert(convertible,
                  "bootstrap: numbers, text and pointers have no converter. Name the class or enum itself; "
                  "its converter may return a smart pointer.");
    constexpr bool takes_text =
        std::is_invocable_v<Function&, std::string_view> || std::is_invocable_v<Function&, std::string>;
    static_assert(takes_text || !convertible,
                  "bootstrap: a converter takes the text. Write [](std::string_view text) { return T(...); }.");
    if constexpr (convertible && takes_text) {
      auto convert = [function = std::move(function)](std::string_view text) mutable {
        if constexpr (std::is_invocable_v<Function&, std::string_view>) {
          return function(text);
        } else {
          return function(std::string(text));
        }
      };
      if constexpr (detail::require_maker<T, decltype(convert)>()) {
        detail::add_converter(declarations(), detail::type_of<T>, detail::factory_of<T, decltype(convert)>,
                              detail::store(std::move(convert)));
      }
    }
    return *this;
  }

  /// Lets a result of this type stop the start. The function takes a `const Status&`, and returns the failure as text,
  /// or empty text for success. After a `with` or a `call` a failure is an Error, and after a `finally` a warning.
  /// The function is copied, and may be called from several threads at once. A later one replaces an earlier one.
  template <class Status, class Function>
  Registry& add_status(Function function) {
    constexpr bool explains = std::is_same_v<Status, std::remove_cvref_t<Status>> &&
                              requires(const Status& status) { std::string(function(status)); };
    static_assert(explains,
                  "bootstrap: add_status<Status>() needs a plain type and a function that explains it. "
                  "Write [](const Status& status) { return status.ok() ? \"\" : status.message(); }.");
    if constexpr (explains) {
      detail::add_status(declarations(), detail::type_of<Status>, &detail::explain_status<Status, Function>,
                         detail::store(std::move(function)));
    }
    return *this;
  }

  /// Adds what a shared library registers in its `BOOTSTRAP_PLUGIN`. The library is never unloaded, and loading it
  /// again does nothing. Throws Error, and leaves the registry as it was, if the library is missing, is no plugin, was
  /// built for another version, or registers a class under a name that is taken.
  Registry& load_plugin(const detail::FileName& path);

 private:
  friend struct detail::Access;
  friend struct detail::Generated;

  detail::Declarations& declarations();

  template <auto First, auto... Others>
  Registry& add_spelled(detail::EnumStyle style) {
    if constexpr (detail::require_enum<decltype(First), decltype(Others)...>()) {
      if constexpr (detail::has_aliases<First, Others...>) detail::warn_of_aliases<decltype(First)>();
      detail::add_enum(declarations(), detail::type_of<decltype(First)>, detail::enumerators_of<First, Others...>,
                       style);
    }
    return *this;
  }

  template <class Enum>
  Registry& add_named(std::initializer_list<std::pair<std::string_view, Enum>> names, detail::EnumStyle style) {
    if constexpr (detail::require_enum<Enum>()) {
      std::vector<detail::Enumerator> enumerators;
      for (const auto& [name, value] : names) enumerators.push_back({name, detail::enumerator_value(value)});
      detail::add_enum(declarations(), detail::type_of<Enum>, enumerators, style);
    }
    return *this;
  }

  std::unique_ptr<detail::Declarations> declarations_;  // null while empty
};

}  // namespace bootstrap
