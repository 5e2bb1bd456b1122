#include "compute/syllad/heap.hpp"

#include <algorithm>
#include <utility>

#include "source/limit_messages.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_object = 3;
// Keeps a heap that is nearly full from being collected at every turn.
constexpr std::size_t slack_bytes = std::size_t{4} << 20U;

[[noreturn]] void refuse_memory() {
  throw Failure(Code::limit,
                fmt::format("computed values go past the limit of {} MiB of data", limits::computed_bytes >> 20U));
}

// Room left by doubling is free, but not that of a list which has shrunk.
std::size_t size_of(const Object& object) {
  const std::size_t items = std::max(object.items.size(), object.items.capacity() / 2);
  return sizeof(Object) + object.text.size() + items * sizeof(Value);
}

}  // namespace

void Heap::refuse_steps() {
  throw Failure(Code::limit, fmt::format("computed values go past the limit of {} million steps",
                                         limits::computed_steps / 1'000'000));
}

void Heap::require_room(std::size_t count, std::size_t bytes_each) {
  if (bytes_each != 0 && count > limits::computed_bytes / bytes_each) refuse_memory();
}

void Heap::require_depth(std::size_t depth) {
  if (depth >= limits::nesting) throw Failure(Code::limit, too_deep_message());
}

void Heap::grow(std::size_t bytes) {
  bytes_ += bytes;
  // Nothing is collected during one operation, but all that it has added is in use.
  if (bytes_ > threshold_ + limits::computed_bytes) refuse_memory();
  spend_on_bytes(bytes);
}

void Heap::keep(std::size_t bytes) {
  require_room(bytes);
  kept_bytes_ += bytes;
  bytes_ += bytes;
  require_room(kept_bytes_);
}

Object& Heap::allocate() {
  bytes_ += sizeof(Object);
  steps_ += steps_per_object;
  return *objects_.emplace_back(std::make_unique<Object>());
}

Value Heap::text(std::string text) {
  grow(text.size());
  Object& object = allocate();
  object.text = std::move(text);
  return object_value(types::string, object);
}

Value Heap::sequence(const Type& type, std::vector<Value> items) {
  grow(items.size() * sizeof(Value));
  Object& object = allocate();
  object.items = std::move(items);
  return object_value(type, object);
}

void Heap::collect(std::span<const Value> globals, std::span<const Value> stack) {
  std::vector<const Object*> waiting;
  std::size_t visits = 0;
  const auto reach = [&](std::span<const Value> values) {
    visits += values.size();
    for (const Value& value : values) {
      if (!value.is_object() || value.object->is_reached) continue;
      value.object->is_reached = true;
      waiting.push_back(value.object);
    }
  };
  reach(globals);
  reach(stack);
  bytes_ = kept_bytes_ + globals.size_bytes() + stack.size_bytes();
  while (!waiting.empty()) {
    const Object& object = *waiting.back();
    waiting.pop_back();
    bytes_ += size_of(object);
    reach(object.items);
    reach({&object.held, 1});
  }
  std::erase_if(objects_, [](const auto& object) { return !std::exchange(object->is_reached, false); });

  require_room(bytes_);
  threshold_ = std::clamp(2 * bytes_, least_threshold, std::max(limits::computed_bytes, bytes_ + slack_bytes));
  spend(visits / 2 + objects_.size() * steps_per_object);
}

}  // namespace bootstrap::detail::syllad
