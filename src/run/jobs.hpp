#pragma once

#include <exception>
#include <span>
#include <vector>

#include "run/runner.hpp"

namespace bootstrap::detail {

struct FailedTask {
  Task task;
  std::exception_ptr exception;
};

// Builds the absent nodes on as many threads as the schedule has jobs, this one among them. After a failure nothing new
// starts, and what is under way finishes. The failures and the trace are in file order.
std::vector<FailedTask> build_in_parallel(const Scope& scope, Storage& storage, const Trace& trace,
                                          std::span<NodeState> states);

}  // namespace bootstrap::detail
