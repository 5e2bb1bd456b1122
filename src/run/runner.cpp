#include "run/runner.hpp"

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

[[gnu::noinline]] void invoke_on(Slot& target, const Action& action, const Argument* arguments, Frame& frame) {
  if (target.address == nullptr) throw std::runtime_error("the pointer to its object is null");
  Slot* const own = std::exchange(frame.self, &target);
  invoke(action, arguments, frame);
  frame.self = own;
}

void Runner::build(Task& task, std::span<NodeState> states) {
  Frame frame(slots_, storage_.arena);
  trace_ ? build_nodes<true>(task, frame, states) : build_nodes<false>(task, frame, states);
}

void Runner::build_node(Task& task) {
  Frame frame(slots_, storage_.arena);
  build_steps<true>(task, frame);
}

template <bool Traced>
void Runner::build_nodes(Task& task, Frame& frame, std::span<NodeState> states) {
  for (task.node = 0; task.node < states.size(); ++task.node) {
    if (states[task.node] != NodeState::absent || schedule_.procedures[task.node].is_skipped) continue;
    build_steps<Traced>(task, frame);
    states[task.node] = NodeState::built;
  }
}

template <bool Traced>
[[gnu::always_inline]] inline void Runner::build_steps(Task& task, Frame& frame) {
  const Procedure& procedure = schedule_.procedures[task.node];
  aim(frame, task.node);
  const Step* const end = schedule_.steps.data() + (&procedure + 1)->first_step;
  task.arguments = schedule_.arguments.data() + procedure.first_argument;
  for (task.step = schedule_.steps.data() + procedure.first_step; task.step != end; ++task.step) {
    if (task.step->is_at_shutdown) {
      task.arguments += task.step->argument_count;
    } else if constexpr (Traced) {
      perform_traced(task, frame);
    } else {
      perform(task, frame);
    }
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

void Runner::finalize(NodeId node) noexcept {
  const Argument* arguments = schedule_.arguments_of(node);
  bool has_failed = false;  // in a read for the next `finally`
  for (const Step& step : schedule_.steps_of(node)) {
    Task task{node, &step, std::exchange(arguments, arguments + step.argument_count)};
    try {
      Frame frame(slots_, storage_.arena);
      aim(frame, node);
      if (step.is_at_shutdown && !has_failed) perform_traced(task, frame);
    } catch (...) {
      warn_of_failed_finally(scope_, task);
      has_failed = true;
    }
    has_failed &= step.op != Step::Op::finally;
  }
}

}  // namespace bootstrap::detail
