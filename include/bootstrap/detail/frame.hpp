// The boundary between typed thunks and the compiled library: erased values, and the calls that reach them.
#pragma once

#include <bootstrap/detail/type.hpp>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

namespace bootstrap::detail {

using Address = void*;
using ConstAddress = const void*;
using Owner = std::shared_ptr<void>;
using Destroy = void (*)(Address object);

// A checked value. Its tag and the parameter's type together say how to read it.
struct Argument {
  // The tags from `object` on stand for an object that has an address.
  enum class Tag : std::uint8_t {
    scalar,    // `bits` holds its bytes, or `pointer` points to them if they need more room
    text,      // `size` bytes at `pointer`
    list,      // `size` Arguments at `pointer`
    null,      //
    absent,    // a field of an aggregate that keeps its default
    late,      // a number or text read from slot `size`; replaced before a thunk sees it
    object,    // slot `size`, through the cast at `pointer`
    movable,   // the same, and nothing else uses it
    handle,    // the same as `object`, where the parameter refers to a pointer or smart pointer itself
    constant,  // the value at `pointer`, such as what a converter made while checking
    carried,   // the same, and it may be moved from; only for the fields of an aggregate
    fresh,     // the recipe at `pointer` has to make one for this call alone
  };

  union {
    std::uint64_t bits = 0;
    ConstAddress pointer;
  };
  std::uint32_t size = 0;
  Tag tag = Tag::null;
  bool is_given_away = false;  // to a raw pointer that takes ownership
  bool is_kept = false;        // for a weak_ptr, so that one that is made for it needs another owner

  [[nodiscard]] bool is_object() const { return tag >= Tag::object; }
  [[nodiscard]] bool is_movable() const { return tag == Tag::movable || tag >= Tag::carried; }
  [[nodiscard]] const char* text() const { return static_cast<const char*>(pointer); }
  [[nodiscard]] const Argument* items() const { return static_cast<const Argument*>(pointer); }
};

// How a constructor, factory or converter hands over what it makes.
struct Product {
  enum class Yield : std::uint8_t {
    in_place,  // into `size` bytes that the library provides
    owned,     // from `new`, through deliver_owned
    shared,    // through deliver_shared
  };

  Yield yield = Yield::shared;
  std::size_t size = 0;
  Destroy destroy = nullptr;
  Owner (*adopt)(Address object,
                 const Product& product) = nullptr;  // set where shared_from_this needs a shared_ptr of the real type
  bool has_own_owner = false;  // its shared_ptr is one that the object knows, or stands for a foreign one
};

// What is to go right after an object.
using Attachment = std::unique_ptr<Owner>;

// The deleter of an object that was made on its own.
struct Disposer {
  void operator()(Address object) noexcept;

  const Product* product;
  Attachment attachment{};
};

// The objects of one load, and the call under way.
class Frame;

using Thunk = void (*)(ConstAddress callable, Address self, const Argument* arguments, Frame& frame);

struct Function {
  Thunk invoke = nullptr;
  const Parameter* parameters = nullptr;
  std::size_t arity = 0;
  const Product* product = nullptr;  // of what it makes, but not for a method that shares or lends
  const Type* result = nullptr;      // what a file can read from it, pointers followed
  Parameter returns{};               // as it is declared
  bool result_is_const = false;      // or what it makes
  bool is_const = false;             // leaves its object unchanged
  bool shares_self = false;          // takes its object as a shared_ptr
};

// Gives what a pointer of any kind points to, and takes it from a unique_ptr.
using Open = Owner (*)(Address pointer);

// What a callback is given and returns.
struct Signature {
  const Parameter* parameters = nullptr;
  const Open* openers = nullptr;  // one for each parameter
  std::size_t arity = 0;
  Parameter result{};  // without a type for void
};

// Receives a value on behalf of code whose result type only it knows.
struct Receiver {
  Parameter parameter;
  void (*receive)(Address result, const Argument& argument, Frame& frame);
  Address result;
};

std::string string_of(const Argument& argument);
Address pointer_of(const Argument& argument, Frame& frame);
// Throws if the object is a null pointer that a member returned.
Address object_of(const Argument& argument, Frame& frame);
Owner share(const Argument& argument, Frame& frame);
Owner share_self(Frame& frame);
Address give_away(const Argument& argument, Frame& frame);

// Room that lasts until the current object is released. `keep` has the value in it destroyed then.
Address reserve(Frame& frame, std::size_t size, std::size_t alignment);
void keep(Frame& frame, Address room, Destroy destroy) noexcept;

// Shows a result to a status check or a callback that waits for it. True if a file reads it, and it is to be delivered.
bool offer_result(Frame& frame, ConstAddress result, Open open);
void deliver_owned(Frame& frame, Address object) noexcept;
// Offers it first, and deletes it if no file reads it.
void deliver_new(Frame& frame, const Product& product, Address object);
void deliver_shared(Frame& frame, Owner object) noexcept;
// The object is a part of the one that was asked, or lives at least as long.
void deliver_borrowed(Frame& frame, ConstAddress object) noexcept;
// What the result refers to, where the file is given a copy of it or what it points to.
void deliver_referent(Frame& frame, ConstAddress referent) noexcept;
void deliver_text(Frame& frame, const char* text, std::size_t size);
void deliver_value(Frame& frame, const Product& product, void (*move)(Address to, Address from), Address from);

}  // namespace bootstrap::detail
