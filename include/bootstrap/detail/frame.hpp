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
    late,      // a number or text read from slot `size`; replaced before a thunk sees it
    object,    // slot `size`, through the cast at `pointer`
    movable,   // the same, and nothing else uses it
    constant,  // what a converter made while checking
    fresh,     // a converter has to make one for this call alone
  };

  union {
    std::uint64_t bits = 0;
    ConstAddress pointer;
  };
  std::uint32_t size = 0;
  Tag tag = Tag::null;

  [[nodiscard]] bool is_object() const { return tag >= Tag::object; }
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
  Owner (*adopt)(Address object) = nullptr;  // set where shared_from_this needs a shared_ptr of the real type
};

// The objects of one load, and the call under way.
class Frame;

using Thunk = void (*)(ConstAddress callable, Address self, const Argument* arguments, Frame& frame);

struct Function {
  Thunk invoke = nullptr;
  const Parameter* parameters = nullptr;
  std::size_t arity = 0;
  const Product* product = nullptr;  // of constructors, factories and converters
  const Type* result = nullptr;      // what a file can read from it, pointers followed
  bool result_is_const = false;
  bool is_const = false;     // leaves its object unchanged
  bool shares_self = false;  // takes its object as a shared_ptr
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

bool wants_result(const Frame& frame) noexcept;
void deliver_owned(Frame& frame, Address object) noexcept;
void deliver_shared(Frame& frame, Owner object) noexcept;
// The object is a part of the one that was asked, or lives at least as long.
void deliver_borrowed(Frame& frame, ConstAddress object) noexcept;
void deliver_text(Frame& frame, const char* text, std::size_t size);
void deliver_value(Frame& frame, const Product& product, void (*move)(Address to, Address from), Address from);

}  // namespace bootstrap::detail
