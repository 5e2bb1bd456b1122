#pragma once

#include <memory>
#include <utility>

namespace bootstrap::detail {

// Destroys things whose destructors lead to more of their kind one after another, as a long chain of them would
// overflow the stack. A T links to those that wait through its `std::unique_ptr<T> next_in_turn`.
template <class T>
class InTurn {
 public:
  static void destroy(std::unique_ptr<T> item) noexcept {
    if (waiting() != nullptr) {
      item->next_in_turn = std::move(*waiting());
      *waiting() = std::move(item);
      return;
    }
    waiting() = &item;
    while (item) {
      const std::unique_ptr<T> doomed = std::move(item);
      item = std::move(doomed->next_in_turn);
    }
    waiting() = nullptr;
  }

  // While one exists, nothing is put off until after it.
  class Pause {
   public:
    Pause() : outer_(std::exchange(waiting(), nullptr)) {}
    Pause(const Pause&) = delete;
    Pause& operator=(const Pause&) = delete;
    ~Pause() { waiting() = outer_; }

   private:
    std::unique_ptr<T>* outer_;
  };

 private:
  static std::unique_ptr<T>*& waiting() {
    thread_local std::unique_ptr<T>* first = nullptr;
    return first;
  }
};

}  // namespace bootstrap::detail
