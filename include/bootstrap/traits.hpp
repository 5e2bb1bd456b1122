// What C++ cannot tell about a type. Specialize these outside any namespace, before the type is first registered or
// used in a registered member, and alike in every source file that does so.
#pragma once

namespace bootstrap {

/// True for a class that declares a copy which does not compile, as one with a private vector of unique_ptr does.
///
///     template <> inline constexpr bool bootstrap::move_only<Pipeline> = true;
template <class T>
inline constexpr bool move_only = false;

/// Names, as `type`, the smart pointer of classes that count their own references. Such a class is made with `new`,
/// handed to that pointer, and released through it.
///
///     template <std::derived_from<Poco::RefCountedObject> T>
///     struct bootstrap::counted_by<T> { using type = Poco::AutoPtr<T>; };
///
/// A further reference is made by `type(object, true)`, or else by `type(object)`. Where that would not add one, also
/// define `static type share(T* object)`.
template <class T>
struct counted_by {};

/// True for a family of smart pointers that work as std::shared_ptr does, and take a pointer and a deleter.
///
///     template <class T> inline constexpr bool bootstrap::shared_pointer<boost::shared_ptr<T>> = true;
template <class Pointer>
inline constexpr bool shared_pointer = false;

}  // namespace bootstrap
