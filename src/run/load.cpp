// Building a load, and shutting it down.
#include "run/load.hpp"

#include <algorithm>
#include <exception>

#include "erasure/frame.hpp"
#include "run/properties.hpp"
#include "source/render.hpp"
#include "support/access.hpp"
#include "support/exceptions.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

using Clock = std::chrono::steady_clock;

std::string_view keyword_of(Step::Op op) {
  constexpr std::array<std::string_view, 6> keywords{"construct", "with", "call", "finally", "reference", "call"};
  return keywords.at(std::bit_cast<std::uint8_t>(op));
}

// Empty if the exception is of another type. One from Property::as has a better place than the whole object.
std::vector<Diagnostic> diagnostics_of_current_error() {
  try {
    throw;
  } catch (const Error& error) {
    return error.diagnostics();
  } catch (...) {
    return {};
  }
}

void aim(Frame& frame, const Definition& definition) {
  frame.self = frame.keeper = frame.slots + definition.first_slot + (definition.has_factory ? 1 : 0);
}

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

void invoke(const Action& action, const Argument* arguments, Frame& frame) {
  Address object = follow(action.self, frame.self->address);
  if (action.status == nullptr) return action.function->invoke(action.callable, object, arguments, frame);
  StatusCheck check(*action.status);
  frame.call(*action.function, action.callable, object, arguments, check);
}

}  // namespace

std::shared_ptr<const Load> start(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule,
                                  Trace trace) {
  auto load = std::make_shared<Load>(std::move(parent), std::move(schedule), std::move(trace));
  load->run();
  return load;
}

void warn(const WarningHandler& handler, std::span<const Diagnostic> warnings) {
  if (handler.call == nullptr) return print_to_standard_error(warnings);
  for (const Diagnostic& warning : warnings) handler.call(handler.function.get(), warning);
}

Load::Load(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule, Trace trace)
    : parent_(std::move(parent)),
      schedule_(std::move(schedule)),
      trace_(std::move(trace)),
      depth_(parent_ ? parent_->depth_ + 1 : 1),
      slots_(std::make_unique<Slot[]>(schedule_->objects.size())) {
  // An object that has started must get its `finally`, so noting that down cannot be allowed to fail.
  finalizers_.reserve(schedule_->finally_count);
  for (const Borrowed& borrowed : schedule_->borrowed) {
    slots_[borrowed.slot].address = borrowed.from->address;
    slots_[borrowed.slot].owner = borrowed.from->owner;
  }
}

Load::~Load() {
  shut_down();
  store_ = {};
  schedule_.reset();
  // One by one, as a long chain would overflow the stack. Holding the next keeps its own destructor out of this loop.
  while (parent_ && parent_.use_count() == 1) parent_ = std::shared_ptr<const Load>(parent_->parent_);
}

void Load::run() {
  Frame frame(slots_.get(), store_.arena);
  Task task{};
  try {
    trace_ ? build<true>(task, frame) : build<false>(task, frame);
  } catch (...) {
    if (!std::current_exception()) throw;  // a cancelled thread must go on unwinding
    fail_at(task);
  }
}

template <bool Traced>
void Load::build(Task& task, Frame& frame) {
  const Schedule& schedule = *schedule_;
  const Definition* const last = &schedule.definitions.back();
  for (task.definition = schedule.definitions.data(); task.definition != last; ++task.definition) {
    if (task.definition->is_skipped) continue;
    aim(frame, *task.definition);
    const std::size_t earlier_finalizers = finalizers_.size();
    const Step* const end = schedule.steps.data() + (task.definition + 1)->first_step;
    task.arguments = schedule.arguments.data() + task.definition->first_argument;
    for (task.step = schedule.steps.data() + task.definition->first_step; task.step != end; ++task.step) {
      if constexpr (Traced) {
        const Clock::time_point begin = Clock::now();
        perform(task, frame);
        const Clock::duration time = Clock::now() - begin;
        if (task.step->op != Step::Op::finally)
          trace_({task.definition->source, task.step->span}, describe(task), time);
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

inline void Load::perform(Task& task, Frame& frame) {
  const Step& step = *task.step;
  const Action& action = *step.action;
  const std::size_t count = step.op == Step::Op::read ? 2 : action.function->arity;
  const Argument* arguments = step.has_late_values ? frame.resolve({task.arguments, count}) : task.arguments;
  task.arguments += count;
  switch (step.op) {
    case Step::Op::with:
    case Step::Op::call:
      return invoke(action, arguments, frame);
    case Step::Op::construct:
      return frame.make(*action.function, action.callable, arguments, *frame.self,
                        schedule_->objects[task.definition->first_slot].is_sole);
    case Step::Op::finally:
      return finalizers_.push_back({task.definition, &step, arguments});
    case Step::Op::read:
      if (schedule_->objects[arguments[1].size].is_unread) return;
      return frame.read(*action.function, action.callable, action.self, slots_[arguments[0].size],
                        slots_[arguments[1].size]);
    case Step::Op::configure:
      return configure(task, frame);
  }
}

void Load::configure(const Task& task, Frame& frame) {
  std::vector<PendingProperty> pending;
  std::vector<Property> properties;
  const std::uint32_t slot = task.definition->first_slot;
  if (const auto rest = schedule_->rest.find(schedule_->objects[slot].definition); rest != schedule_->rest.end()) {
    store_.secrets.add_all(schedule_->store.secrets);
    pending.reserve(rest->second.size());
    for (const RestProperty& property : rest->second) {
      pending.push_back({&property, schedule_.get(), &store_});
      properties.push_back(Access::make<Property>(pending.back(), frame));
    }
  }
  frame.configure(*task.step->action->function, properties, *frame.self, slots_[slot]);
}

void Load::fail_at(const Task& task) {
  while (!finalizers_.empty() && finalizers_.back().definition == task.definition) finalizers_.pop_back();
  // The cause may refer to the objects, so it is put into words before they go, and they go even if that fails.
  std::vector<Diagnostic> diagnostics;
  try {
    const Place place{task.definition->source, task.step->span};
    diagnostics = diagnostics_of_current_error();
    for (Diagnostic& diagnostic : diagnostics) {
      diagnostic.message = hide_secrets(diagnostic.message);
      diagnostic.notes.push_back(fmt::format("in {}, at {}", describe(task), to_string(place)));
    }
    if (diagnostics.empty() || diagnostics.front().line == 0) {
      const std::string cause = hide_secrets(describe_current_exception());
      diagnostics = {to_diagnostic({Code::start_failed, place, describe(task) + " failed: " + cause})};
    }
  } catch (...) {
    release(*task.definition);
    throw;
  }
  release(*task.definition);
  shut_down();
  std::throw_with_nested(Error(std::move(diagnostics)));
}

void Load::shut_down() noexcept {
  for (; !finalizers_.empty(); finalizers_.pop_back()) finalize(finalizers_.back());
  // Newest first, since an object may use older ones in its destructor.
  const std::vector<Definition>& definitions = schedule_->definitions;
  for (std::size_t index = definitions.size() - 1; index-- > 0;) release(definitions[index]);
}

void Load::release(const Definition& definition) noexcept {
  for (std::uint32_t slot = definition.first_slot; slot < (&definition + 1)->first_slot; ++slot) slots_[slot].release();
}

void Load::finalize(const Task& task) noexcept {
  const Place place{task.definition->source, task.step->span};
  try {
    try {
      Frame frame(slots_.get(), store_.arena);
      aim(frame, *task.definition);
      const Clock::time_point begin = trace_ ? Clock::now() : Clock::time_point();
      invoke(*task.step->action, task.arguments, frame);
      if (trace_) trace_(place, describe(task), Clock::now() - begin);
    } catch (...) {
      Fault fault(Code::finally_failed, place,
                  describe(task) + " failed: " + hide_secrets(describe_current_exception()));
      fault.severity = Severity::warning;
      const Diagnostic warning = to_diagnostic(fault);
      warn(schedule_->on_warning, {&warning, 1});
    }
  } catch (...) {
    // The warning itself failed. Nobody is left to tell, and the rest must still shut down.
    return;
  }
}

std::string Load::describe(const Task& task) const {
  const Step& step = *task.step;
  std::string command = fmt::format("{} {}", keyword_of(step.op), signature_of(*step.action));
  if (step.op == Step::Op::read) return command;
  const Symbol name = schedule_->objects[task.definition->first_slot].name;
  if (name != no_symbol) return fmt::format("{} of {}", command, quote(schedule_->names[name]));
  return step.op == Step::Op::construct ? command : fmt::format("{} of {}", command, step.action->owner->name());
}

std::string Load::hide_secrets(std::string_view message) const {
  // An object of an earlier load may repeat what it was given there.
  Secrets secrets = store_.secrets;
  for (const Schedule* schedule : schedules()) secrets.add_all(schedule->store.secrets);
  return secrets.hide_in(message);
}

}  // namespace bootstrap::detail
