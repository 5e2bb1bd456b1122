#include "run/runner.hpp"

#include <algorithm>
#include <stdexcept>

#include "erasure/frame.hpp"
#include "run/failures.hpp"
#include "run/properties.hpp"
#include "support/access.hpp"

namespace bootstrap::detail {
namespace {

class StatusCheck final : public ResultWatcher {
 public:
  explicit StatusCheck(const Status& status) : status_(status) {}

  void see(Address result, Open /*open*/) override {
    const std::string failure = status_.explain(status_.callable.get(), result);
    if (!failure.empty()) throw std::runtime_error(failure);
  }

 private:
  const Status& status_;
};

[[gnu::always_inline]] inline void invoke(const Action& action, const Argument* arguments, Frame& frame) {
  Address object = follow(action.self, frame.self->address);
  if (action.status == nullptr) return action.function->invoke(action.callable, object, arguments, frame);
  StatusCheck check(*action.status);
  frame.call(*action.function, action.callable, object, arguments, check);
}

[[gnu::noinline]] void invoke_on(Slot& target, const Action& action, const Argument* arguments, Frame& frame) {
  if (target.address == nullptr) throw std::runtime_error("the pointer to its object is null");
  Slot* const own = std::exchange(frame.self, &target);
  invoke(action, arguments, frame);
  frame.self = own;
}

[[gnu::noinline]] void make_with(Slot& maker, const Action& action, const Argument* arguments, Frame& frame,
                                 const ObjectInfo& object) {
  Slot& made = *frame.self;
  frame.make_with(*action.function, action.callable, action.self, maker, arguments, made);
  if (made.address == nullptr) throw std::runtime_error("it returned a null pointer");
  if (action.function->product != nullptr) {
    if (!object.is_uniquely_owned) made.make_shared();
  } else if (!lends_result(*action.function) && !object.has_own_owner) {
    made.wrap(nullptr);
  }
}

}  // namespace

Runner::Runner(const Scope& scope, Storage& storage, Trace trace)
    : scope_(scope),
      schedule_(*scope.load().schedule),
      slots_(scope.load().slots),
      storage_(storage),
      trace_(std::move(trace)) {
  // An object that has started must get its `finally`, so noting that down cannot be allowed to fail.
  finalizers_.reserve(schedule_.finally_count);
}

void Runner::build(Task& task) {
  Frame frame(slots_, storage_.arena);
  trace_ ? build_nodes<true>(task, frame) : build_nodes<false>(task, frame);
}

template <bool Traced>
void Runner::build_nodes(Task& task, Frame& frame) {
  const NodeId count = schedule_.graph.size();
  for (task.node = 0; task.node < count; ++task.node) {
    const Procedure& procedure = schedule_.procedures[task.node];
    if (procedure.is_skipped) continue;
    aim(frame, task.node);
    const std::size_t earlier_finalizers = finalizers_.size();
    const Step* const end = schedule_.steps.data() + (&procedure + 1)->first_step;
    task.arguments = schedule_.arguments.data() + procedure.first_argument;
    for (task.step = schedule_.steps.data() + procedure.first_step; task.step != end; ++task.step) {
      if (task.step->is_at_shutdown) {
        put_off(task);
      } else if constexpr (Traced) {
        perform_traced(task, frame);
      } else {
        perform(task, frame);
      }
    }
    // One object's `finally` calls run in the order in which they are written.
    if (const auto own = std::span(finalizers_).subspan(earlier_finalizers); own.size() > 1) {
      std::reverse(own.begin(), own.end());
    }
  }
}

// Leaves the task at the `finally` that these steps lead to.
void Runner::put_off(Task& task) {
  finalizers_.push_back(task);
  for (;; ++task.step) {
    task.arguments += task.step->argument_count;
    if (task.step->op == Step::Op::finally) return;
  }
}

inline void Runner::perform(Task& task, Frame& frame) {
  const Step& step = *task.step;
  const Action& action = *step.action;
  const std::size_t count = step.argument_count;
  const Argument* arguments = step.has_late_values ? frame.resolve({task.arguments, count}) : task.arguments;
  task.arguments += count;
  switch (step.op) {
    case Step::Op::with:
    case Step::Op::call:
    case Step::Op::finally:
      return step.has_target ? invoke_on(slots_[arguments[count - 1].size], action, arguments, frame)
                             : invoke(action, arguments, frame);
    case Step::Op::make:
      return make_with(slots_[arguments[count - 1].size], action, arguments, frame,
                       schedule_.objects[schedule_.slot_of(task.node)]);
    case Step::Op::construct: {
      frame.make(*action.function, action.callable, arguments, *frame.self,
                 schedule_.objects[schedule_.slot_of(task.node)].is_uniquely_owned);
      const Product& product = *action.function->product;
      if (product.yield == Product::Yield::shared && !product.has_own_owner) frame.self->wrap(nullptr);
      return;
    }
    case Step::Op::read:
      if (schedule_.objects[arguments[1].size].is_unread) return;
      return frame.read(*action.function, action.callable, action.self, slots_[arguments[0].size],
                        slots_[arguments[1].size]);
    case Step::Op::configure:
      return configure(task, frame);
  }
}

void Runner::perform_traced(Task& task, Frame& frame) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point begin = Clock::now();
  perform(task, frame);
  const Clock::duration time = Clock::now() - begin;
  if (trace_) trace_(place_of(schedule_, task), describe(schedule_, task), time);
}

void Runner::configure(const Task& task, Frame& frame) {
  std::vector<PendingProperty> pending;
  std::vector<Property> properties;
  if (const auto rest = schedule_.rest.find(task.node); rest != schedule_.rest.end()) {
    pending.reserve(rest->second.size());
    for (const RestProperty& property : rest->second) {
      pending.push_back({&property, {&scope_, &schedule_, task.node, &storage_}});
      properties.push_back(Access::make<Property>(pending.back(), frame));
    }
  }
  frame.configure(*task.step->action->function, properties, *frame.self, slots_[schedule_.slot_of(task.node)]);
}

void Runner::aim(Frame& frame, NodeId node) const {
  const Procedure& procedure = schedule_.procedures[node];
  frame.self = frame.keeper = slots_ + procedure.first_slot + (procedure.has_factory ? 1 : 0);
}

void Runner::forget_finalizers_of(NodeId latest) noexcept {
  while (!finalizers_.empty() && finalizers_.back().node == latest) finalizers_.pop_back();
}

void Runner::finalize() noexcept {
  for (; !finalizers_.empty(); finalizers_.pop_back()) {
    Task& task = finalizers_.back();
    try {
      Frame frame(slots_, storage_.arena);
      aim(frame, task.node);
      for (; task.step->op != Step::Op::finally; ++task.step) perform_traced(task, frame);
      perform_traced(task, frame);
    } catch (...) {
      warn_of_failed_finally(scope_, task);
    }
  }
}

}  // namespace bootstrap::detail
