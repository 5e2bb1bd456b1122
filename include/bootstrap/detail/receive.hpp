#pragma once

#include <bootstrap/detail/take.hpp>

namespace bootstrap::detail {

// Holds a T, which may be a reference, until the library has handed it over.
template <class T>
class Reception {
 public:
  Receiver receiver(Parameter parameter) { return {parameter, &receive, this}; }
  T result() { return static_cast<T&&>(held_->value); }

 private:
  struct Held {
    Held(const Argument& argument, Frame& frame) : value(pass<T>(argument, frame)) {}
    std::remove_const_t<T> value;
  };

  static void receive(Address reception, const Argument& argument, Frame& frame) {
    static_cast<Reception*>(reception)->held_.emplace(argument, frame);
  }

  std::optional<Held> held_;
};

}  // namespace bootstrap::detail
