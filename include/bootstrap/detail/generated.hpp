// What the output of bootstrap-reflect needs of a registry, and code that is written by hand does not.
#pragma once

#include <bootstrap/detail/string_like.hpp>
#include <bootstrap/registry.hpp>
#include <string_view>

namespace bootstrap::detail {

struct Generated {
  // Calls the function. What that adds yields to what is registered by hand, before or after: a member to one of that
  // name and those parameter types, and so do docs, converters, enumerators and a class's main name.
  static void add_all(Registry& registry, void (*function)(Registry&));

  // A class without its fields and its default constructor, which may not compile or link.
  template <class T>
  static ClassBuilder<T> add_bare(Registry& registry, std::string_view name) {
    if constexpr (require_class<T>()) {
      return ClassBuilder<T>(add_class(registry.declarations(), class_of<T, false>, name));
    } else {
      return ClassBuilder<T>({});
    }
  }

  // No member pointer can point to a bit field. A value that does not read back, as the field is too narrow for it,
  // stops the start.
  template <class T, class Get, class Set>
  static void add_bit_field(ClassBuilder<T> type, std::string_view name, Get /*get*/, Set /*set*/) {
    static_assert(BitFieldAccess<T, Get, Set>, "bootstrap: this bit field cannot be read and set.");
    if constexpr (BitFieldAccess<T, Get, Set>) {
      add_field(type.handle_, name, bit_field_of<T, Get, Set>, &locate_base<T, T>, {});
    }
  }

  // Lets files give a T as text where no overload takes the text itself. The text lasts as long as the T, which may be
  // a view of it.
  template <class T>
  static void add_string_like(Registry& registry) {
    static_assert(MadeFromText<T>, "bootstrap: this class is not implicitly made from text.");
    if constexpr (MadeFromText<T>) {
      detail::add_string_like(registry.declarations(), type_of<T>, factory_of<T, FromText<T>>);
    }
  }

  // Both say why something is missing, for `describe` and for the error of a file that uses it. A constructor's name is
  // "construct".
  static void leave_out(Registry& registry, std::string_view class_name, std::string_view reason);
  template <class T>
  static void leave_out(ClassBuilder<T> type, std::string_view member, std::string_view declaration,
                        std::string_view reason) {
    detail::leave_out(type.handle_, member, declaration, reason);
  }
};

}  // namespace bootstrap::detail
