#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "source/import_reader.hpp"
#include "source/report.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail::syllad {

// Type-checks and runs the Syllad code of one load, under one budget of steps and memory. Each fault goes to the
// report, and the result is then empty. A name is looked up in the code's own scopes, then in the surroundings, then
// among what `import_script` has defined, then among the built-in functions.
class Engine {
 public:
  struct Streams {
    std::ostream* output = nullptr;  // without them, printing does nothing
    std::ostream* errors = nullptr;
    std::istream* input = nullptr;
  };

  // `sources` gets each script that is read, as faults point into it. `reader` may be null. The `arguments` must
  // outlive the engine.
  Engine(Report& report, std::vector<std::shared_ptr<const Source>>& sources, Streams streams, ImportReader* reader,
         std::span<const std::string> arguments);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  std::optional<Datum> evaluate(const Snippet& expression, const Surroundings& surroundings);

  // `name` is the function's name. The arguments' types are checked against its parameters.
  std::optional<Datum> call(const Snippet& name, const std::vector<Datum>& arguments, const Surroundings& surroundings);

  // Runs a script, unless that has been done, and returns what it and its imports declare at the top level.
  // `path` locates its own imports. With `allow_files`, its own statements and what they call may use files and the
  // input.
  std::optional<std::vector<ScriptGlobal>> import_script(std::shared_ptr<const Source> script, const std::string& path,
                                                         const Surroundings& surroundings, bool allow_files);

  // Charges the work of a template to the budget. False, with a fault at that place, once a limit is passed.
  bool spend(std::size_t steps, std::size_t bytes, Place place);

  // What a script gave to `exit`, if that was not 0.
  [[nodiscard]] std::optional<int> exit_status() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace bootstrap::detail::syllad
