// Words for a step, and for the exception that it has thrown.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "run/runner.hpp"

namespace bootstrap::detail {

Place place_of(const Schedule& schedule, const Task& task);
// "call listen(int) of 'server'".
std::string describe(const Schedule& schedule, const Task& task);

// These are for a catch block.
std::vector<Diagnostic> explain_failed_step(const Schedule& schedule, const Task& task, const Secrets& secrets);
std::vector<Diagnostic> explain_failed_start(const Scope& scope, const Task& task);
void warn_of_failed_finally(const Scope& scope, const Task& task) noexcept;

void warn(const WarningHandler& handler, std::span<const Diagnostic> warnings);

}  // namespace bootstrap::detail
