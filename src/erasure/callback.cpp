#include "erasure/callback.hpp"

#include <stdexcept>

#include "erasure/frame.hpp"
#include "erasure/scalars.hpp"

namespace bootstrap::detail {

// It refers to its object as `[&object]` would. Owning it would make a ring of two objects that call each other.
struct BoundMethod {
  std::shared_ptr<const MethodCall> call;
  Address object;
  std::weak_ptr<void> owner;  // for a function that takes its object as a shared_ptr
};

namespace {

// Marks a slot whose object a unique_ptr may take.
constexpr Product released{Product::Yield::owned};

Argument text_at(ConstAddress value, const Passage& passage) {
  if (passage.from->kind == Kind::string) return text_argument(*static_cast<const std::string*>(value));
  if (passage.from->kind == Kind::string_view) return text_argument(*static_cast<const std::string_view*>(value));
  const char* const text = *static_cast<const char* const*>(value);
  // It need not end with a NUL, as in (const char* data, size_t size).
  if (passage.to->kind == Kind::c_string) return make_argument(Argument::Tag::text, text, 0);
  if (text == nullptr) throw std::invalid_argument("a callback was given a null pointer for text");
  return text_argument(text);
}

Argument pass_on(const Passage& passage, Address value, Open open, std::uint32_t index, Frame& frame) {
  Slot& slot = frame.slots[index];
  const Cast* const cast = passage.cast.empty() ? nullptr : &passage.cast;
  switch (passage.way) {
    case Passage::Way::converted:
      return converted(value, *passage.from, *passage.to, *frame.arena);
    case Passage::Way::text:
      return text_at(value, passage);
    case Passage::Way::opened:
      slot.owner = open(value);
      slot.address = slot.owner.get();
      if (passage.to->kind == Kind::unique) slot.sole = &released;
      return slot.address != nullptr ? object_argument(index, cast) : Argument();
    case Passage::Way::referred:
    case Passage::Way::moved:
      break;
  }
  slot.address = value;
  if (is_handle(passage.to->kind)) return make_argument(Argument::Tag::handle, nullptr, index);
  return object_argument(index, cast, passage.way == Passage::Way::moved);
}

class ResultPasser final : public ResultWatcher {
 public:
  ResultPasser(const MethodCall& call, const Receiver* receiver, Frame& frame)
      : call_(call), receiver_(receiver), frame_(frame) {}

  void see(Address result, Open open) override {
    if (receiver_ == nullptr) return;
    const Argument argument = pass_on(*call_.result, result, open, narrow(call_.arguments.size()), frame_);
    receiver_->receive(receiver_->result, argument, frame_);
  }

 private:
  const MethodCall& call_;
  const Receiver* receiver_;
  Frame& frame_;
};

}  // namespace

Argument method_argument(std::uint32_t slot, const MethodCall& call) {
  return make_argument(Argument::Tag::object, &call, slot);
}

std::shared_ptr<const BoundMethod> bind_method(const Argument& method, Frame& frame) {
  const MethodCall& call = *static_cast<const MethodCall*>(method.pointer);
  const Argument object = object_argument(method.size, &call.self);
  Address address = object_of(object, frame);
  return std::make_shared<BoundMethod>(BoundMethod{call.shared_from_this(), address, share(object, frame)});
}

void call_method(const BoundMethod& method, const Address* values, const Receiver* receiver) {
  const MethodCall& call = *method.call;
  const std::size_t count = call.arguments.size();
  Arena arena;
  std::vector<Slot> slots(count > 0 || receiver != nullptr ? count + 1 : 0);
  ScratchSlot self;
  if (call.function->shares_self) self.owner = Owner(method.owner);
  Frame frame(slots.data(), arena);
  frame.self = frame.keeper = &self;

  std::vector<Argument> arguments;
  arguments.reserve(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    arguments.push_back(pass_on(call.arguments[i], values[i], call.signature->openers[i], i, frame));
  }
  ResultPasser passer(call, receiver, frame);
  frame.call(*call.function, call.callable.get(), method.object, arguments.data(), passer);
}

}  // namespace bootstrap::detail
