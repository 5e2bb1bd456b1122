// The records that registration templates fill, and the compiled functions that file them.
#pragma once

#include <bootstrap/detail/fields.hpp>
#include <initializer_list>

namespace bootstrap::detail {

struct Declarations;

// A class inside a registry.
struct ClassHandle {
  Declarations* registry;
  std::size_t index;
};

// The compiler's text for this function holds the name of the member or enumerator. The library cuts it out.
template <auto Named>
constexpr const char* spelling() {
#if defined(_MSC_VER) && !defined(__clang__)
  return __FUNCSIG__;
#else
  return __PRETTY_FUNCTION__;
#endif
}

// A copy of a lambda, function pointer or member pointer. The function that receives it owns it.
struct Callable {
  Address state = nullptr;
  Destroy destroy = nullptr;
  std::size_t comparable_size = 0;  // of a plain pointer, whose bytes tell whether it is registered already
};

template <class F>
Callable store([[maybe_unused]] F function) {
  if constexpr (is_stateless<F>) {
    return {};
  } else {
    return {new F(std::move(function)), &delete_object<F>, std::is_scalar_v<F> ? sizeof(F) : 0};
  }
}

// A method or a field, named by the compiler.
struct MemberRecord {
  const char* spelling;    // null for a field whose name cannot be read
  const Function* method;  // without `invoke` if no file can call it
  const Field* field;
  Locate locate;
};

struct ClassRecord {
  const Type* type = nullptr;
  const Function* default_constructor = nullptr;
  std::span<const MemberRecord> fields;
  // Of an aggregate: the first takes one field, the next two, and so on. Null where the braces would not compile.
  std::span<const Function* const> initializers;
  bool has_fixed_fields = false;        // not all can be assigned after a default constructor
  bool allows_drafts = false;           // it has no destructor of its own, which might mind that its fields were moved
  const Function* configure = nullptr;  // of a Configurable
  bool use_setters = true;
  bool is_aggregate = false;
};

struct Enumerator {
  std::string_view name;  // or the compiler's spelling of it
  std::uint64_t value;
};

enum class EnumStyle : std::uint8_t { spelled, spelled_flags, named, named_flags };

// Empty for success.
using ExplainStatus = std::string (*)(ConstAddress callable, ConstAddress status);

template <class Status, class F>
std::string explain_status(ConstAddress callable, ConstAddress status) {
  const auto& text = callable_at<F>(callable)(*static_cast<const Status*>(status));
  if constexpr (std::is_pointer_v<std::remove_cvref_t<decltype(text)>>) {
    if (text == nullptr) return {};
  }
  return std::string(text);
}

using Names = std::initializer_list<std::string_view>;

ClassHandle add_class(Declarations& registry, const ClassRecord& record, std::string_view name);
void add_base(ClassHandle owner, const Type& base, Locate locate, bool is_virtual);
void add_constructor(ClassHandle owner, const Function& function, Names parameters);
void add_factory(ClassHandle owner, std::string_view name, const Function& function, Callable callable,
                 Names parameters);
void add_members(ClassHandle owner, const MemberRecord* members, std::size_t count);
void add_method(ClassHandle owner, std::string_view name, const Function& function, Callable callable,
                Names parameters);
void add_field(ClassHandle owner, std::string_view name, const Field& field, Locate locate, Callable callable);
void add_ownership(ClassHandle owner, std::string_view member, std::optional<std::size_t> position);
void add_live(ClassHandle owner, std::string_view property);
void set_thread_safe(ClassHandle owner);
void leave_out(ClassHandle owner, std::string_view member, std::string_view declaration, std::string_view reason);
void set_doc(ClassHandle owner, std::string_view text);
void set_doc(ClassHandle owner, std::string_view member, std::string_view text);
void add_enum(Declarations& registry, const Type& type, std::span<const Enumerator> enumerators, EnumStyle style);
void add_converter(Declarations& registry, const Type& type, const Function& function, Callable callable);
void add_string_like(Declarations& registry, const Type& type, const Function& function);
void add_status(Declarations& registry, const Type& type, ExplainStatus explain, Callable callable);

template <class Member>
struct DataMember;
template <class F, class C>
struct DataMember<F C::*> {
  using Type = F;
  using Class = C;
};

template <class Member, class T>
concept MemberOf = std::is_member_pointer_v<Member> && std::is_convertible_v<T*, typename DataMember<Member>::Class*>;

template <class Member>
concept CallableOnObject = std::is_member_object_pointer_v<Member> || requires(Member member) { signature_of(member); };

template <class T>
inline constexpr bool owns_declared = false;
template <class T>
inline constexpr bool owns_declared<std::unique_ptr<T>> = std::is_class_v<T> && !Complete<T>;

// A call whose result is, or would delete, a class that is only declared does not compile.
template <class R>
concept Returnable = !std::is_class_v<R> || (Complete<R> && !owns_declared<std::remove_const_t<R>>);

template <class Member>
constexpr bool member_is_passable() {
  if constexpr (std::is_member_object_pointer_v<Member>) {
    return is_value<std::remove_cv_t<typename DataMember<Member>::Type>>;
  } else if constexpr (!CallableOnObject<Member>) {
    return false;
  } else {
    using Method = decltype(signature_of(Member()));
    return Calls<typename Method::Parameters>::passable && Returnable<typename Method::Result>;
  }
}

inline constexpr Function unusable_method{};

template <class T, auto Member>
constexpr MemberRecord describe_member() {
  if constexpr (std::is_member_object_pointer_v<decltype(Member)>) {
    return {spelling<Member>(), nullptr, &field_of<typename DataMember<decltype(Member)>::Type>,
            &locate_constant_field<T, Member>};
  } else if constexpr (member_is_passable<decltype(Member)>()) {
    return {spelling<Member>(), &constant_method_of<T, Member>, nullptr, nullptr};
  } else {
    return {spelling<Member>(), &unusable_method, nullptr, nullptr};
  }
}

template <class T, auto... Members>
inline constexpr MemberRecord members_of[] = {describe_member<T, Members>()...};

template <class Enum>
constexpr std::uint64_t enumerator_value(Enum value) {
  return static_cast<std::uint64_t>(static_cast<std::underlying_type_t<Enum>>(value));
}

template <auto... Values>
inline constexpr bool has_aliases = [] {
  constexpr std::array values{Values...};
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (values[i] == values[j]) return true;
    }
  }
  return false;
}();

template <class Enum>
[[deprecated(
    "bootstrap: two of these enumerators have one value, and the compiler tells only its first name. "
    "Add the other with add_enum<Enum>({{\"name\", Enum::name}}).")]] constexpr void
warn_of_aliases() {}

template <auto... Values>
inline constexpr Enumerator enumerators_of[] = {{spelling<Values>(), enumerator_value(Values)}...};

}  // namespace bootstrap::detail
