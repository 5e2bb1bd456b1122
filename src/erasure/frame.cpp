#include "erasure/frame.hpp"

#include <algorithm>
#include <bootstrap/detail/fields.hpp>
#include <stdexcept>
#include <utility>

#include "erasure/releasable.hpp"
#include "erasure/scalars.hpp"

namespace bootstrap::detail {
namespace {

using Tag = Argument::Tag;

Address cast_for(const Argument& argument, Address object) {
  return argument.pointer != nullptr && object != nullptr ? follow(*static_cast<const Cast*>(argument.pointer), object)
                                                          : object;
}

const Recipe& recipe_of(const Argument& argument) { return *static_cast<const Recipe*>(argument.pointer); }

Address require(Address object) {
  if (object == nullptr) throw std::runtime_error("an object is needed here, but the pointer to it is null");
  return object;
}

// Sets where a result goes, for the length of one call. A converter may run in the middle of another call.
class Awaiting {
 public:
  Awaiting(Frame& frame, Slot& into, const Product* product)
      : frame_(frame), result_(std::exchange(frame.result, &into)), product_(std::exchange(frame.product, product)) {}
  Awaiting(const Awaiting&) = delete;
  Awaiting& operator=(const Awaiting&) = delete;
  ~Awaiting() {
    frame_.result = result_;
    frame_.product = product_;
  }

 private:
  Frame& frame_;
  Slot* result_;
  const Product* product_;
};

struct FreeRoom {
  void operator()(Address room) const { ::operator delete(room); }
};

Kept& header_of(Address room) { return *(static_cast<Kept*>(room) - 1); }

// Makes a value that lasts as long as the keeper.
Slot& make_kept(const Recipe& recipe, Frame& frame) {
  Address room = reserve(frame, sizeof(ScratchSlot), alignof(ScratchSlot));
  ScratchSlot made;
  frame.make(recipe, made, false);
  Slot& slot = *::new (room) ScratchSlot();
  std::swap<Slot>(slot, made);
  keep(frame, room, &destroy_in_place<ScratchSlot>);
  return slot;
}

// Members are destroyed last to first.
struct ValueWithHandle {
  Owner handle;
  Owner value;
};

}  // namespace

void Frame::make(const Function& function, ConstAddress callable, const Argument* arguments, Slot& into, bool sole) {
  const Product& made = *function.product;
  if (made.yield != Product::Yield::in_place) {
    const Awaiting awaiting(*this, into, &made);
    function.invoke(callable, nullptr, arguments, *this);
    if (into.address == nullptr) throw std::runtime_error("it returned a null pointer");
    if (!sole) into.make_shared();
  } else if (sole) {
    std::unique_ptr<void, FreeRoom> room(::operator new(made.size));
    function.invoke(callable, room.get(), arguments, *this);
    into.address = room.release();
    into.sole = &made;
  } else {
    SharedRoom room(made.size);
    function.invoke(callable, room.address(), arguments, *this);
    room.finish(made.destroy, into);
  }
}

void Frame::make(const Recipe& recipe, Slot& into, bool sole) {
  make(*recipe.function, recipe.callable, recipe.arguments, into, sole);
}

void Frame::call(const Function& function, ConstAddress callable, Address object, const Argument* arguments,
                 ResultWatcher& with) {
  watcher = &with;
  try {
    function.invoke(callable, object, arguments, *this);
  } catch (...) {
    watcher = nullptr;
    throw;
  }
  watcher = nullptr;
}

void Frame::read(const Function& function, ConstAddress callable, const Cast& cast, Slot& from, Slot& into) {
  make_with(function, callable, cast, from, nullptr, into);
  into.make_shared();
}

void Frame::make_with(const Function& method, ConstAddress callable, const Cast& cast, Slot& from,
                      const Argument* arguments, Slot& into) {
  const Awaiting awaiting(*this, into, method.product);
  Slot* const outer = std::exchange(self, &from);
  method.invoke(callable, follow(cast, require(from.address)), arguments, *this);
  self = outer;
}

void Frame::configure(const Function& function, const Properties& rest, Slot& factory, Slot& into) {
  properties = &rest;
  read(function, nullptr, {}, factory, into);
  if (into.address == nullptr) throw std::runtime_error("it returned a null pointer");
  into.wrap(factory.owner);
}

const Argument* Frame::resolve(std::span<const Argument> arguments) {
  const std::span<Argument> copies = arena->copy(arguments);
  for (Argument& argument : copies) {
    if (argument.tag == Tag::list) {
      argument.pointer = resolve({argument.items(), argument.size});
    } else if (argument.tag == Tag::fresh) {
      Recipe recipe = recipe_of(argument);
      recipe.arguments = resolve({recipe.arguments, recipe.function->arity});
      argument.pointer = arena->make(recipe);
    } else if (argument.tag == Tag::late) {
      const LateValue& types = *static_cast<const LateValue*>(argument.pointer);
      argument = converted(require(slots[argument.size].address), *types.from, *types.to, *arena);
    }
  }
  return copies.data();
}

std::string string_of(const Argument& argument) { return {argument.text(), argument.size}; }

Address pointer_of(const Argument& argument, Frame& frame) {
  if (argument.is_given_away) return give_away(argument, frame);
  switch (argument.tag) {
    case Tag::object:
    case Tag::movable:
    case Tag::handle:
      return cast_for(argument, frame.slots[argument.size].address);
    case Tag::constant:  // only ever chosen for a parameter that cannot change it
    case Tag::carried:
      return const_cast<Address>(argument.pointer);
    case Tag::fresh:
      return make_kept(recipe_of(argument), frame).address;
    default:
      return nullptr;
  }
}

Address object_of(const Argument& argument, Frame& frame) { return require(pointer_of(argument, frame)); }

Owner share(const Argument& argument, Frame& frame) {
  if (argument.tag == Tag::null) return nullptr;
  if (argument.tag == Tag::fresh && argument.is_kept) return make_kept(recipe_of(argument), frame).owner;
  if (argument.tag == Tag::fresh) {
    ScratchSlot slot;
    frame.make(recipe_of(argument), slot, false);
    if (frame.handle == nullptr) return slot.owner;
    ++frame.shares;
    return {std::make_shared<ValueWithHandle>(ValueWithHandle{*frame.handle, slot.owner}), slot.address};
  }
  Slot& slot = frame.slots[argument.size];
  if (slot.sole != nullptr) slot.make_shared();
  if (slot.address == nullptr) return nullptr;
  ++frame.shares;
  return {frame.handle != nullptr ? *frame.handle : slot.owner, cast_for(argument, slot.address)};
}

Owner share_self(Frame& frame) { return frame.self->owner; }

Address give_away(const Argument& argument, Frame& frame) {
  if (argument.tag == Tag::null) return nullptr;
  ScratchSlot fresh;
  if (argument.tag == Tag::fresh) frame.make(recipe_of(argument), fresh, true);
  Slot& slot = argument.tag == Tag::fresh ? fresh : frame.slots[argument.size];
  if (slot.sole == nullptr && !release(slot.owner)) {
    throw std::runtime_error("the object has an owner already, and cannot go to a unique_ptr");
  }
  slot.sole = nullptr;
  Address object = std::exchange(slot.address, nullptr);
  return argument.tag == Tag::fresh ? object : cast_for(argument, object);
}

Address reserve(Frame& frame, std::size_t size, std::size_t alignment) {
  alignment = std::max(alignment, alignof(Kept));
  const std::size_t header = (sizeof(Kept) + alignment - 1) & ~(alignment - 1);
  Address room = static_cast<std::byte*>(frame.arena->allocate(header + size, alignment)) + header;
  ::new (&header_of(room)) Kept{nullptr, nullptr, frame.shares};
  return room;
}

void keep(Frame& frame, Address room, Destroy destroy) noexcept {
  Kept& kept = header_of(room);
  kept = {frame.keeper->kept, destroy, frame.shares - kept.owners};
  frame.keeper->kept = &kept;
}

bool offer_result(Frame& frame, ConstAddress result, Open open) {
  if (frame.watcher != nullptr) frame.watcher->see(const_cast<Address>(result), open);
  return frame.result != nullptr;
}

void deliver_owned(Frame& frame, Address object) noexcept {
  frame.result->address = object;
  frame.result->sole = object != nullptr ? frame.product : nullptr;
}

void deliver_new(Frame& frame, const Product& product, Address object) {
  ScratchSlot made;
  made.address = object;
  made.sole = &product;
  if (!offer_result(frame, object, nullptr)) return;
  frame.result->address = std::exchange(made.address, nullptr);
  frame.result->sole = std::exchange(made.sole, nullptr);
}

void deliver_shared(Frame& frame, Owner object) noexcept {
  frame.result->address = object.get();
  frame.result->owner = std::move(object);
}

void deliver_borrowed(Frame& frame, ConstAddress object) noexcept {
  // The check keeps a const result from parameters that could change it.
  deliver_shared(frame, Owner(frame.self->owner, const_cast<Address>(object)));
}

void deliver_referent(Frame& frame, ConstAddress referent) noexcept {
  Slot& slot = frame.result[1];
  slot.address = const_cast<Address>(referent);
  slot.owner = Owner(frame.self->owner, slot.address);
}

void deliver_text(Frame& frame, const char* text, std::size_t size) {
  deliver_shared(frame, std::make_shared<std::string>(std::string_view(text, size)));
}

void deliver_value(Frame& frame, const Product& product, void (*move)(Address to, Address from), Address from) {
  SharedRoom room(product.size);
  move(room.address(), from);
  room.finish(product.destroy, *frame.result);
}

const Properties& properties_of(const Frame& frame) noexcept { return *frame.properties; }

void report_dropped_item() { throw std::length_error("the container dropped an item that was added to it"); }

void report_narrow_bit_field() { throw std::out_of_range("the value does not fit the bit field"); }

void refuse() { throw std::logic_error("bootstrap: a value that the check should have refused reached a call"); }

}  // namespace bootstrap::detail
