// Joins `expand` and `bind`, and gives them the formats and languages that they do not know.
#pragma once

#include <bootstrap/context.hpp>
#include <functional>
#include <memory>
#include <span>

#include "catalog/vocabulary.hpp"
#include "expand/definition.hpp"
#include "expand/languages.hpp"
#include "plan/scope.hpp"

namespace bootstrap::detail {

// Scripts run for each, but print only before a run.
enum class Purpose : std::uint8_t {
  check,
  run,
  show,  // a variable that is not set is a fault only if that hides a part of the load
};

// What only the command line can give to scripts.
struct ScriptOptions {
  std::span<const std::string> arguments{};
  bool allow_files = false;  // before a run, and only to the scripts among the request's own files
};

struct CheckRequest {
  std::span<const CommandList* const> files;  // as if they were imported in this order
  const Vocabulary& vocabulary;
  const Overrides& overrides;
  Purpose purpose;
  const Scope* outer = nullptr;
  Editor* editor = nullptr;
  ImportReader* reader = editor;
  std::function<void(Definition& bound, const Schedule& schedule, const Secrets& secret_names)> observer{};
  ScriptOptions scripts{};
};

struct Checked {
  std::shared_ptr<Schedule> schedule;  // fit to run only if the report has no errors
  Report report{};
  std::optional<int> exit_status{};  // what a script gave to `exit`, if not 0
  Secrets secret_names{};            // what the environment has put into names and paths
};

Checked check(const CheckRequest& request);
Checked check(const Context& base, std::span<const CommandList* const> files, const Options& options, Purpose purpose,
              ImportReader* reader = nullptr, ScriptOptions scripts = {});

// Sends warnings on, and throws Error if there is worse.
std::shared_ptr<const Schedule> accept(Checked checked);

}  // namespace bootstrap::detail
