#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "plan/scope.hpp"

namespace bootstrap::detail {

// Told of each command after it has run. The text names the member, never a value.
using Trace = std::function<void(Place place, const std::string& command, std::chrono::nanoseconds time)>;

// A step with what it needs to run.
struct Task {
  NodeId node;
  const Step* step;
  const Argument* arguments;
};

enum class NodeState : std::uint8_t {
  absent,
  built,
  failed,   // a step has thrown, and what was made is still there
  stopped,  // its `finally` has run
};

// Performs steps of one load, on one thread.
class Runner {
 public:
  // `trace` must outlive it.
  Runner(const Scope& scope, Storage& storage, const Trace& trace)
      : scope_(scope),
        schedule_(*scope.load().schedule),
        slots_(scope.load().slots),
        storage_(storage),
        trace_(trace) {}

  // The absent nodes in their order, but for the steps of the shutdown. If user code throws, `task` is where.
  void build(Task& task, std::span<NodeState> states);
  // The same for the task's node alone.
  void build_node(Task& task);
  // Each `finally` of the node, in the order in which they are written. A failure is a warning.
  void finalize(NodeId node) noexcept;

 private:
  template <bool Traced>
  void build_nodes(Task& task, Frame& frame, std::span<NodeState> states);
  template <bool Traced>
  void build_steps(Task& task, Frame& frame);
  void perform(Task& task, Frame& frame);
  void perform_traced(Task& task, Frame& frame);
  void configure(const Task& task, Frame& frame);
  void aim(Frame& frame, NodeId node) const;

  const Scope& scope_;
  const Schedule& schedule_;
  Slot* slots_;
  Storage& storage_;
  const Trace& trace_;
};

// Calls a setter or a method of the object in `target`.
void invoke_on(Slot& target, const Action& action, const Argument* arguments, Frame& frame);

}  // namespace bootstrap::detail
