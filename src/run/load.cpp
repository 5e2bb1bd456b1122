#include "run/load.hpp"

#include <exception>

#include "run/failures.hpp"
#include "support/in_turn.hpp"

namespace bootstrap::detail {

std::shared_ptr<const Load> Load::start(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule,
                                        Trace trace) {
  auto load = std::make_shared<Load>(std::move(parent), std::move(schedule), std::move(trace));
  try {
    load->build();
  } catch (...) {
    load->shut_down();
    throw;
  }
  return load;
}

Load::Load(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule, Trace trace, bool is_view)
    : foundation_(std::make_unique<Foundation>(Foundation{std::move(parent), std::move(schedule)})),
      slots_(std::make_unique<Slot[]>(foundation_->schedule->objects.size())),
      states_(is_view ? 0 : foundation_->schedule->graph.size()),
      storage_(is_view ? nullptr : std::make_shared<Storage>()),
      scope_({foundation_->schedule.get(), slots_.get(), is_view},
             foundation_->parent ? &foundation_->parent->scope_ : nullptr),
      trace_(std::move(trace)) {
  if (is_view) return;
  for (const Borrowed& borrowed : foundation_->schedule->borrowed) {
    slots_[borrowed.slot].address = borrowed.from->address;
    slots_[borrowed.slot].owner = borrowed.from->owner;
  }
}

Load::~Load() {
  shut_down();
  // What is left in them keeps the objects of other loads, which may need the foundation.
  retained_.clear();
  slots_.reset();
  InTurn<Foundation>::destroy(std::move(foundation_));
}

void Load::retain(Owner value) const {
  const std::lock_guard lock(mutex_);
  retained_.push_back(std::move(value));
}

void Load::build() {
  has_failed_ = true;
  if (foundation_->schedule->jobs > 1) {
    const std::vector<FailedTask> failures = build_in_parallel(scope_, *storage_, trace_, states_);
    if (!failures.empty()) report(failures);
    has_failed_ = false;
    return;
  }
  Task task{};
  try {
    Runner(scope_, *storage_, trace_).build(task, states_);
  } catch (...) {
    states_[task.node] = NodeState::failed;
    if (!std::current_exception()) throw;  // a cancelled thread must go on unwinding
    report({{task, std::current_exception()}});
  }
  has_failed_ = false;
}

// A cause may refer to the objects, so it is put into words before they go.
void Load::report(const std::vector<FailedTask>& failures) const {
  std::vector<Diagnostic> diagnostics;
  for (const FailedTask& failure : failures) {
    try {
      std::rethrow_exception(failure.exception);
    } catch (...) {
      for (Diagnostic& one : explain_failed_start(scope_, failure.task)) diagnostics.push_back(std::move(one));
    }
  }
  try {
    std::rethrow_exception(failures.front().exception);
  } catch (...) {
    std::throw_with_nested(Error(std::move(diagnostics)));
  }
}

void Load::finalize(Releaser& releaser, const std::vector<bool>& stay) noexcept {
  const NodeId count = narrow(states_.size());
  for (NodeId node = has_failed_ ? count : 0; node-- > 0;) {
    if (states_[node] != NodeState::failed) continue;
    states_[node] = NodeState::stopped;
    releaser.release_failed(node);
  }
  Runner runner(scope_, *storage_, trace_);
  const Procedure* const procedures = foundation_->schedule->procedures.data();
  for (NodeId node = count; node-- > 0;) {
    if (!procedures[node].has_finally || states_[node] != NodeState::built || (!stay.empty() && stay[node])) continue;
    states_[node] = NodeState::stopped;
    runner.finalize(node);
  }
}

void Load::shut_down() noexcept {
  if (!storage_) return;
  // A context that user code drops is to be gone when that code goes on.
  const InTurn<Foundation>::Pause pause;
  retained_.clear();
  {
    Releaser releaser(scope_.load(), storage_, is_foreign_, homes_);
    finalize(releaser, is_foreign_);
    releaser.release_all();
  }
  storage_.reset();
}

}  // namespace bootstrap::detail
