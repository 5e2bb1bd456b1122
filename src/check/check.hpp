#pragma once

#include <bootstrap/options.hpp>
#include <memory>
#include <span>

#include "check/schedule.hpp"
#include "check/vocabulary.hpp"
#include "program/command_list.hpp"

namespace bootstrap::detail {

struct Checked {
  std::shared_ptr<Schedule> schedule;  // fit to run only if the report has no errors
  Report report;
  std::optional<int> exit_status{};  // what a script gave to `exit`, if not 0
};

// Scripts run either way, but print only before a run.
enum class Purpose : std::uint8_t { check, run };

// Checks the files as if they were imported in this order. `scope` may be null.
Checked check(std::span<const CommandList* const> files, const Vocabulary& vocabulary, const Scope* scope,
              const Overrides& overrides, Purpose purpose);

}  // namespace bootstrap::detail
