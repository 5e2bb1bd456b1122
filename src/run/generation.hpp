// One load of an application. A reload hands the instances that it keeps to the next, and shuts the others down.
//
// Callers never hold the load itself, which would delay its shutdown. They hold a view, whose slots own a pin for each
// node. An outgoing instance that is pinned has its `finally` like any other, and then stays behind in its load, which
// the pin comes to own.
#pragma once

#include <memory>
#include <vector>

#include "plan/difference.hpp"
#include "run/load.hpp"

namespace bootstrap::detail {

class Generation {
 public:
  // It has no objects yet. What it takes to hand instances on is allocated now, as nothing may fail half-way.
  Generation(std::shared_ptr<const Load> parent, std::shared_ptr<const PrintedSchedule> plan, Trace trace);

  [[nodiscard]] const std::shared_ptr<const PrintedSchedule>& plan() const { return plan_; }
  [[nodiscard]] const Scope& scope() const { return load_->scope(); }
  // The nodes that should be running and are not, or whose live values are not known.
  [[nodiscard]] std::vector<NodeId> missing() const;

  // Those that are absent. Throws Error if user code throws, and leaves what was made.
  void build();

  // Chooses what the next three keep: by node, the one that takes its place in the next generation, or no_node.
  // False if it keeps all that holds something.
  bool keep(const std::vector<NodeId>& successors) noexcept;
  // Runs each `finally` of the others.
  void stop() noexcept;
  // Releases the others, but for those that are pinned.
  void release() noexcept;
  // Then moves the kept instances to `next`, which may be null if there are none. Only the destructor is left to call.
  void hand_over(Generation* next) noexcept;

  // Gives the object of `target` a live value. The result keeps what an earlier call for that step has lent.
  Owner set_live(NodeId node, std::uint32_t target, std::size_t index, const StepPrint& step, const Schedule& of);

  void doubt(NodeId node) { doubted_.push_back(node); }

  // An empty one, and then the same with the objects that are there.
  [[nodiscard]] std::shared_ptr<Load> make_view() const;
  void fill(Load& view, bool kept_only) const noexcept;

 private:
  struct Pin {
    std::shared_ptr<const Load> remains;
  };

  [[nodiscard]] std::span<Slot> slots_of(NodeId node) const { return scope().load().slots_of(node); }
  [[nodiscard]] const Schedule& schedule() const { return *plan_->schedule; }
  [[nodiscard]] bool is_kept(NodeId node) const { return successors_[node] != no_node; }
  bool mark_pinned() noexcept;
  void leave_loans_to_host(NodeId guest);
  Home& home_of(NodeId node);
  Storage& private_home_of(NodeId node);

  std::shared_ptr<const PrintedSchedule> plan_;
  std::shared_ptr<Load> load_;
  std::shared_ptr<Storage> with_texts_;  // the load's storage and the schedule's
  std::vector<std::shared_ptr<Pin>> pins_;
  std::vector<NodeId> doubted_;
  std::vector<NodeId> successors_;
  bool has_pinned_ = false;
  std::vector<bool> stay_;
  std::vector<bool> is_needed_;  // by something that is pinned
};

}  // namespace bootstrap::detail
