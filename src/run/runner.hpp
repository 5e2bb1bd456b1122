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

// Performs the steps of one load.
class Runner {
 public:
  Runner(const Scope& scope, Storage& storage, Trace trace);

  // All steps but those for the shutdown. If user code throws, `task` is where.
  void build(Task& task);
  void forget_finalizers_of(NodeId latest) noexcept;
  // Each `finally` of what has been built, newest object first. A failure is a warning.
  void finalize() noexcept;

 private:
  template <bool Traced>
  void build_nodes(Task& task, Frame& frame);
  void put_off(Task& task);
  void perform(Task& task, Frame& frame);
  void perform_traced(Task& task, Frame& frame);
  void configure(const Task& task, Frame& frame);
  void aim(Frame& frame, NodeId node) const;

  const Scope& scope_;
  const Schedule& schedule_;
  Slot* slots_;
  Storage& storage_;
  Trace trace_;
  std::vector<Task> finalizers_;  // the first step of each; the last runs first
};

}  // namespace bootstrap::detail
