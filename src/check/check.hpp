#pragma once

#include <bootstrap/options.hpp>
#include <memory>
#include <span>

#include "check/schedule.hpp"
#include "check/vocabulary.hpp"
#include "program/command_list.hpp"
#include "source/import_reader.hpp"

namespace bootstrap::detail {

struct Checked {
  std::shared_ptr<Schedule> schedule;  // fit to run only if the report has no errors
  Report report;
  std::optional<int> exit_status{};  // what a script gave to `exit`, if not 0
};

// Scripts run either way, but print only before a run.
enum class Purpose : std::uint8_t { check, run };

// Gives a check the files that an editor holds, and learns what it needs to find its way in the schedule.
class Editor : public ImportReader {
 public:
  // The one spelling of a file's path, also of a file that is not yet on disk.
  [[nodiscard]] virtual std::string locate(const std::string& path) const = 0;
  // Each `import` of a command list, also of a file that has been read before.
  virtual void note_import(const std::string& path, Place place) = 0;
  // An imported file has been checked, and its definitions and those of its imports end before this one.
  virtual void note_checked(std::shared_ptr<const CommandList> list, std::uint32_t end_definition) = 0;
};

// Checks the files as if they were imported in this order. `scope` may be null.
Checked check(std::span<const CommandList* const> files, const Vocabulary& vocabulary, const Scope* scope,
              const Overrides& overrides, Purpose purpose, Editor* editor = nullptr);

}  // namespace bootstrap::detail
