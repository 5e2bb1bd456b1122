#include "run/load.hpp"

#include <exception>

#include "run/failures.hpp"
#include "run/instances.hpp"
#include "support/in_turn.hpp"

namespace bootstrap::detail {

std::shared_ptr<const Load> Load::start(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule,
                                        Trace trace) {
  auto load = std::make_shared<Load>(std::move(parent), std::move(schedule), std::move(trace));
  load->build();
  return load;
}

Load::Load(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule, Trace trace)
    : foundation_(std::make_unique<Foundation>(Foundation{std::move(parent), std::move(schedule)})),
      slots_(std::make_unique<Slot[]>(foundation_->schedule->objects.size())),
      storage_(std::make_shared<Storage>()),
      scope_({foundation_->schedule.get(), slots_.get()}, foundation_->parent ? &foundation_->parent->scope_ : nullptr),
      runner_(scope_, *storage_, std::move(trace)) {
  for (const Borrowed& borrowed : foundation_->schedule->borrowed) {
    slots_[borrowed.slot].address = borrowed.from->address;
    slots_[borrowed.slot].owner = borrowed.from->owner;
  }
}

Load::~Load() {
  shut_down(std::nullopt);
  InTurn<Foundation>::destroy(std::move(foundation_));
}

void Load::retain(Owner value) const {
  const std::lock_guard lock(mutex_);
  retained_.push_back(std::move(value));
}

void Load::build() {
  Task task{};
  try {
    runner_.build(task);
  } catch (...) {
    if (!std::current_exception()) throw;  // a cancelled thread must go on unwinding
    // The cause may refer to the objects, so it is put into words before they go, and they go even if that fails.
    std::vector<Diagnostic> diagnostics;
    try {
      diagnostics = explain_failed_start(scope_, task);
    } catch (...) {
      shut_down(task.node);
      throw;
    }
    shut_down(task.node);
    std::throw_with_nested(Error(std::move(diagnostics)));
  }
}

void Load::shut_down(std::optional<NodeId> failed) noexcept {
  if (!storage_) return;
  // A context that user code drops is to be gone when that code goes on.
  const InTurn<Foundation>::Pause pause;
  retained_.clear();
  {
    Releaser releaser(scope_.load(), storage_);
    if (failed) {
      runner_.forget_finalizers_of(*failed);
      releaser.release_failed(*failed);
    }
    runner_.finalize();
    releaser.release_all();
  }
  storage_.reset();
}

}  // namespace bootstrap::detail
