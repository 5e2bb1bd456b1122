#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "compute/syllad/value.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail::syllad {

// Owns all objects, and keeps the budget of steps and memory: passing a limit throws a Failure.
// It traces instead of counting references, as closures and lists form cycles.
class Heap {
 public:
  // Counts a step, and leaves it to the next `spend` to notice the limit.
  void tick() { ++steps_; }
  void spend(std::size_t steps) {
    if (steps > limits::computed_steps) refuse_steps();
    steps_ += steps;
    if (steps_ > limits::computed_steps) refuse_steps();
  }
  // For copying or comparing that much.
  void spend_on_bytes(std::size_t bytes) { spend(bytes / bytes_per_step); }

  // Refuses, before it is allocated, what could never fit.
  static void require_room(std::size_t count, std::size_t bytes_each = 1);
  // Before going one level deeper into lists.
  static void require_depth(std::size_t depth);
  // An object has grown.
  void grow(std::size_t bytes);
  // Data outside the heap, which is never given back.
  void keep(std::size_t bytes);

  Object& allocate();
  Value text(std::string text);
  Value sequence(const Type& type, std::vector<Value> items);

  [[nodiscard]] bool wants_collection() const { return bytes_ > threshold_; }
  // Frees all that the arguments do not lead to.
  void collect(std::span<const Value> globals, std::span<const Value> stack);

 private:
  static constexpr std::size_t bytes_per_step = 16;
  static constexpr std::size_t least_threshold = std::size_t{256} << 10U;

  [[noreturn]] static void refuse_steps();

  std::vector<std::unique_ptr<Object>> objects_;
  std::size_t steps_ = 0;
  std::size_t bytes_ = 0;  // garbage included
  std::size_t kept_bytes_ = 0;
  std::size_t threshold_ = least_threshold;
};

}  // namespace bootstrap::detail::syllad
