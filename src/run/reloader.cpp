#include "run/reloader.hpp"

#include <algorithm>
#include <exception>

namespace bootstrap::detail {
namespace {

// For `Generation::keep`.
template <class IsKept>
std::vector<NodeId> kept_pairs(const std::vector<NodeId>& pairs, IsKept is_kept) {
  std::vector<NodeId> successors = pairs;
  for (NodeId node = 0; node < successors.size(); ++node) {
    if (!is_kept(node)) successors[node] = no_node;
  }
  return successors;
}

bool is_given_values(const PrintedSchedule& plan, NodeId node) {
  const std::span<const Edge> edges = plan.schedule->graph.edges_of(node);
  return plan[node].reads_live ||
         std::any_of(edges.begin(), edges.end(), [](const Edge& edge) { return edge.kind == Edge::Kind::copies; });
}

// These two are for a catch block.
std::vector<Diagnostic> diagnostics_of_failure() {
  try {
    throw;
  } catch (const Error& error) {
    return error.diagnostics();
  } catch (const std::bad_alloc&) {
    return {out_of_memory_diagnostic()};
  }
}

[[noreturn]] void fail_reload(std::vector<Diagnostic> diagnostics, const std::vector<Diagnostic>& of_rollback) {
  if (!of_rollback.empty())
    diagnostics.back().notes.emplace_back("the reload was to be rolled back, and that failed too");
  diagnostics.insert(diagnostics.end(), of_rollback.begin(), of_rollback.end());
  diagnostics.back().notes.emplace_back(
      of_rollback.empty()
          ? "the reload is rolled back, and the application runs as before"
          : "the rollback failed: the application is NOT as before, and runs only in part until a reload succeeds");
  // The cause stays the user's own exception, as after a failed start.
  try {
    try {
      throw;
    } catch (const std::nested_exception& error) {
      error.rethrow_nested();
    }
  } catch (...) {
    std::throw_with_nested(Error(std::move(diagnostics)));
  }
}

}  // namespace

Reloader::Reloader(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> first, Trace trace)
    : parent_(std::move(parent)),
      trace_(std::move(trace)),
      current_(std::make_unique<Generation>(parent_, std::make_shared<PrintedSchedule>(std::move(first)), trace_)) {
  std::shared_ptr<Load> view = current_->make_view();
  try {
    current_->build();
  } catch (...) {
    current_.reset();
    throw;
  }
  show(std::move(view));
}

void Reloader::shut_down() noexcept {
  const std::lock_guard lock(mutex_);
  if (!current_) return;
  reloading_thread_ = std::this_thread::get_id();
  stop_others({});
  advance(nullptr, {});
}

std::vector<Change> Reloader::reload(const std::function<std::shared_ptr<const Schedule>()>& check) {
  if (reloading_thread_ == std::this_thread::get_id())
    fail(Code::bad_option, "a reload cannot be started by an object that it runs");
  const std::lock_guard lock(mutex_);
  reloading_thread_ = std::this_thread::get_id();
  try {
    const auto plan = std::make_shared<const PrintedSchedule>(check());
    const Difference difference = difference_of(*current_->plan(), *plan, current_->missing());
    std::vector<Change> changes = changes_in(difference, *current_->plan(), *plan);
    switch_to(plan, difference);
    reloading_thread_ = std::thread::id();
    return changes;
  } catch (...) {
    reloading_thread_ = std::thread::id();
    throw;
  }
}

void Reloader::switch_to(const std::shared_ptr<const PrintedSchedule>& plan, const Difference& difference) {
  const std::shared_ptr<const PrintedSchedule> old = current_->plan();
  auto next = std::make_unique<Generation>(parent_, plan, trace_);
  std::shared_ptr<Load> view = next->make_view();
  const std::vector<NodeId> forth =
      kept_pairs(difference.pairing.new_of, [&](NodeId node) { return difference.keeps_old(node); });
  const std::vector<NodeId> back =
      kept_pairs(difference.pairing.old_of, [&](NodeId node) { return difference.keeps(node); });
  LiveValues live(difference, *old, *plan);
  try {
    live.set(*current_);
  } catch (...) {
    const std::vector<Diagnostic> failures = live.put_back(*current_);
    fail_reload(diagnostics_of_failure(), failures);
  }

  stop_others(forth);
  advance(std::move(next), back);
  try {
    current_->build();
  } catch (...) {
    stop_others(back);
    std::vector<Diagnostic> failures;
    try {
      failures = roll_back(old, live, forth);
    } catch (...) {
      // Without memory even for that, the kept objects go on under the new plan.
      if (current_->plan() == plan) show(std::move(view));
      throw;
    }
    fail_reload(diagnostics_of_failure(), failures);
  }
  show(std::move(view));
}

std::vector<Diagnostic> Reloader::roll_back(const std::shared_ptr<const PrintedSchedule>& old, LiveValues& live,
                                            const std::vector<NodeId>& kept) {
  auto again = std::make_unique<Generation>(parent_, old, trace_);
  std::shared_ptr<Load> view = again->make_view();
  advance(std::move(again), kept);
  // An object that takes a live value must get the old one, so then those come first.
  bool are_values_taken = false;
  for (NodeId node = 0; node < old->size(); ++node)
    are_values_taken |= kept[node] == no_node && is_given_values(*old, node);
  std::vector<Diagnostic> failures;
  std::exception_ptr failure;
  try {
    if (are_values_taken) failures = live.put_back(*current_);
    current_->build();
  } catch (...) {
    failure = std::current_exception();
    stop_others(kept);
  }
  show(std::move(view));
  if (!are_values_taken) failures = live.put_back(*current_);
  try {
    if (failure) std::rethrow_exception(failure);
  } catch (...) {
    for (Diagnostic& one : diagnostics_of_failure()) failures.push_back(std::move(one));
  }
  return failures;
}

// Their `finally` may wait for threads that ask for the context, which therefore stays open until they are to go.
void Reloader::stop_others(const std::vector<NodeId>& successors) noexcept {
  showcase_.find_kept_in(nullptr);
  const bool has_others = current_->keep(successors);
  showcase_.find_kept_in(current_.get());
  current_->stop();
  if (has_others || successors.empty()) showcase_.close();
  current_->release();
}

void Reloader::advance(std::unique_ptr<Generation> next, const std::vector<NodeId>& kept) noexcept {
  showcase_.find_kept_in(nullptr);
  current_->hand_over(next.get());
  current_.swap(next);
  if (current_) current_->keep(kept);
  showcase_.find_kept_in(current_.get());
}

void Reloader::show(std::shared_ptr<Load> view) noexcept {
  current_->fill(*view, false);
  showcase_.open(std::move(view));
}

}  // namespace bootstrap::detail
