// What C++ cannot tell about a type. Specialize these outside any namespace, before the type is first registered or
// used in a registered member, and alike in every source file that does so.
#pragma once

namespace bootstrap {

/// Set this for a class that declares a copy which does not compile, as one with a private vector of unique_ptr does.
/// Its objects are then moved and never copied. A file that would need a copy fails its check.
///
///     template <> inline constexpr bool bootstrap::move_only<Pipeline> = true;
template <class T>
inline constexpr bool move_only = false;

/// Names, as `type`, the smart pointer of classes that count their own references. An object of such a class is made
/// with `new`, handed to that pointer, and released through it, so its destructor may be private. The load holds one
/// reference until it shuts down. For a parallel start, the count must be thread-safe.
///
///     template <std::derived_from<Poco::RefCountedObject> T>
///     struct bootstrap::counted_by<T> { using type = Poco::AutoPtr<T>; };
///
/// A further reference is made by `type(object, true)`, or else by `type(object)`. Where that would not add one, also
/// define `static type share(T* object)`.
template <class T>
struct counted_by {};

/// Set this for a family of smart pointers that work as std::shared_ptr does, and are made of a pointer and a deleter.
/// They may then be parameters, fields and results. Each shares the ownership of its object with the load.
///
///     template <class T> inline constexpr bool bootstrap::shared_pointer<boost::shared_ptr<T>> = true;
template <class Pointer>
inline constexpr bool shared_pointer = false;

}  // namespace bootstrap
