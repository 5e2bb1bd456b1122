#pragma once

#include <bootstrap/configurable.hpp>
#include <bootstrap/detail/frame.hpp>

#include "erasure/arena.hpp"
#include "erasure/arguments.hpp"
#include "erasure/slot.hpp"

namespace bootstrap::detail {

// Is shown what a method returns, while that exists.
class ResultWatcher {
 public:
  virtual void see(Address result, Open open) = 0;

 protected:
  ~ResultWatcher() = default;
};

// Whether the slot after the one for a member's result gets what that result refers to.
inline bool has_referent(const Function& reader) {
  const Parameter result = reader.returns;
  return result.type != nullptr && result.type->kind <= Kind::unique &&
         (result.passing == Passing::reference || result.passing == Passing::const_reference);
}

// Whether a file gets the very object that a member refers to, and does not come to own it.
inline bool lends_result(const Function& member) {
  const Kind kind = member.returns.type != nullptr ? member.returns.type->kind : Kind::opaque;
  const bool is_reference =
      member.returns.passing == Passing::reference || member.returns.passing == Passing::const_reference;
  return kind == Kind::pointer || kind == Kind::reference_wrapper ||
         (is_reference && kind != Kind::shared && kind != Kind::weak);
}

// Whether it is made for the caller alone, so that a change to it is lost with it.
inline bool copies_result(const Function& member) {
  const Kind kind = member.returns.type != nullptr ? member.returns.type->kind : Kind::opaque;
  return !lends_result(member) && kind != Kind::shared && kind != Kind::weak;
}

class Frame {
 public:
  Frame(Slot* all_slots, Arena& memory) : slots(all_slots), arena(&memory) {}

  // Runs a constructor, factory or converter. With `sole`, the object can go to a unique_ptr afterwards.
  void make(const Function& function, ConstAddress callable, const Argument* arguments, Slot& into, bool sole);
  void make(const Recipe& recipe, Slot& into, bool sole);

  // Runs a method or reads a field of the object in `from`, and puts its result in `into`.
  void read(const Function& function, ConstAddress callable, const Cast& cast, Slot& from, Slot& into);

  // The same with arguments. A result that has no other owner can go to a unique_ptr afterwards.
  void make_with(const Function& method, ConstAddress callable, const Cast& cast, Slot& from, const Argument* arguments,
                 Slot& into);
  // Runs a method, and shows its result.
  void call(const Function& function, ConstAddress callable, Address object, const Argument* arguments,
            ResultWatcher& with);

  // Makes the product of the Configurable in `factory`, which then lives as long as that product.
  void configure(const Function& function, const Properties& rest, Slot& factory, Slot& into);

  // A copy of the arguments in which every late value is known.
  const Argument* resolve(std::span<const Argument> arguments);

  Slot* slots;
  Arena* arena;
  Slot* keeper = nullptr;  // holds what the call is given by reference
  Slot* self = nullptr;
  Slot* result = nullptr;
  ResultWatcher* watcher = nullptr;
  const Product* product = nullptr;  // of the constructor under way
  const Properties* properties = nullptr;
  const Owner* handle = nullptr;  // the load, if shared pointers are to own that in place of their objects
  std::size_t shares = 0;         // how many owners have been handed out
};

// For values that are needed only during one call into the library.
struct ScratchSlot : Slot {
  ScratchSlot() = default;
  ScratchSlot(const ScratchSlot&) = delete;
  ScratchSlot& operator=(const ScratchSlot&) = delete;
  ~ScratchSlot() { release(); }
};

}  // namespace bootstrap::detail
