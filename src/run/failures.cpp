#include "run/failures.hpp"

#include <array>

#include "erasure/exceptions.hpp"
#include "plan/secrets.hpp"
#include "source/render.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

std::string_view keyword_of(Step::Op op) {
  constexpr std::array<std::string_view, 7> keywords{"construct", "with", "call",     "finally",
                                                     "reference", "call", "construct"};
  return keywords.at(static_cast<std::uint8_t>(op));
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

Fault failure_of(Code code, const Schedule& schedule, const Task& task, const Secrets& secrets) {
  return {code, place_of(schedule, task),
          describe(schedule, task) + " failed: " + secrets.hide_in(describe_current_exception())};
}

}  // namespace

Place place_of(const Schedule& schedule, const Task& task) {
  return {schedule.graph[task.node].source, task.step->span};
}

std::string describe(const Schedule& schedule, const Task& task) {
  const Step& step = *task.step;
  std::string command = fmt::format("{} {}", keyword_of(step.op), signature_of(*step.action));
  if (step.op == Step::Op::read) return command;
  const Symbol name = schedule.objects[schedule.slot_of(task.node)].name;
  if (name != no_symbol) return fmt::format("{} of {}", command, quote(schedule.names.symbols[name]));
  return step.op == Step::Op::construct ? command : fmt::format("{} of {}", command, step.action->owner->name());
}

std::vector<Diagnostic> explain_failed_start(const Scope& scope, const Task& task) {
  const Schedule& schedule = *scope.load().schedule;
  return explain_failed_step(schedule, task, secrets_near(schedule, task.node, scope.schedules()));
}

std::vector<Diagnostic> explain_failed_step(const Schedule& schedule, const Task& task, const Secrets& secrets) {
  std::vector<Diagnostic> diagnostics = diagnostics_of_current_error();
  if (diagnostics.empty() || diagnostics.front().line == 0)
    return {to_diagnostic(failure_of(Code::start_failed, schedule, task, secrets))};
  for (Diagnostic& diagnostic : diagnostics) {
    secrets.hide_in(diagnostic);
    diagnostic.notes.push_back(
        fmt::format("in {}, at {}", describe(schedule, task), to_string(place_of(schedule, task))));
  }
  return diagnostics;
}

void warn_of_failed_finally(const Scope& scope, const Task& task) noexcept {
  try {
    const Schedule& schedule = *scope.load().schedule;
    Fault fault =
        failure_of(Code::finally_failed, schedule, task, secrets_near(schedule, task.node, scope.schedules()));
    fault.severity = Severity::warning;
    const Diagnostic warning = to_diagnostic(fault);
    warn(schedule.on_warning, {&warning, 1});
  } catch (...) {
    // The warning itself failed. Nobody is left to tell, and the rest must still shut down.
    return;
  }
}

void warn(const WarningHandler& handler, std::span<const Diagnostic> warnings) {
  if (handler.call == nullptr) return print_to_standard_error(warnings);
  for (const Diagnostic& warning : warnings) handler.call(handler.function.get(), warning);
}

}  // namespace bootstrap::detail
