#include "cli/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <optional>

#include "cli/inputs.hpp"
#include "cli/json_report.hpp"
#include "cli/settings_file.hpp"
#include "cli/stop_signals.hpp"
#include "program/listing.hpp"
#include "run/load.hpp"
#include "run/prepare.hpp"
#include "source/render.hpp"
#include "support/access.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

Context base_of(const Registry& registry, const Request& request) {
  if (request.plugins.empty()) return Context(registry);
  Registry extended = registry;
  for (const std::string& plugin : request.plugins) extended.load_plugin(plugin);
  return Context(extended);
}

Options options_of(const Request& request) {
  Options options;
  std::vector<Setting>& settings = Access::overrides(options).settings;
  for (const std::string& file : request.settings_files) {
    for (Setting& setting : read_settings_file(file)) settings.push_back(std::move(setting));
  }
  // Last, so that they win over the files.
  for (const std::string_view setting : request.settings) {
    const std::size_t equals = setting.find('=');
    options.set(trim(setting.substr(0, equals)), setting.substr(equals + 1));
    settings.back().origin = "--set " + settings.back().name;
  }
  if (!request.only.empty()) options.only(request.only);
  return options;
}

void print_trace(Place place, const std::string& command, std::chrono::nanoseconds time) {
  std::cerr << fmt::format("{:>10.3f} ms  {}\n", std::chrono::duration<double, std::milli>(time).count(),
                           printable(to_string(place) + ": " + command));
}

std::vector<Diagnostic> find_faults(const Registry& registry, const Request& request) {
  try {
    const Context base = base_of(registry, request);
    const Options options = options_of(request);
    return detail::check(base, Inputs(request.files).files(), options).report.diagnostics();
  } catch (const Error& error) {
    return error.diagnostics();
  }
}

}  // namespace

int run(const Registry& registry, const Request& request) {
  const Context base = base_of(registry, request);
  const Options options = options_of(request);
  std::shared_ptr<const Schedule> schedule = prepare(base, Inputs(request.files).files(), options);

  // Before anything starts and until all has stopped, so that an early signal gets an orderly stop too.
  std::optional<StopSignals> signals;
  if (request.wait) signals.emplace();
  const std::shared_ptr<const Load> load = start(nullptr, std::move(schedule), request.trace ? &print_trace : Trace());
  if (request.wait) {
    std::cout.flush();
    StopSignals::wait();
  }
  return success;
}

int check(const Registry& registry, const Request& request) {
  const std::vector<Diagnostic> faults = find_faults(registry, request);
  if (request.json) {
    std::cout << to_json(faults);
  } else {
    print_to_standard_error(faults);
  }
  const auto fails = [&](const Diagnostic& fault) { return request.strict || fault.severity == Severity::error; };
  return std::any_of(faults.begin(), faults.end(), fails) ? failure : success;
}

int commands(const Request& request) {
  const Inputs inputs(request.files);
  const CommandList& list = *inputs.files().front();
  print_to_standard_error(list.report.diagnostics());
  if (list.report.has_errors()) return failure;
  std::cout << listing(list);
  return success;
}

}  // namespace bootstrap::detail::cli
