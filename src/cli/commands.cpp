#include "cli/commands.hpp"

#include <iostream>

#include "cli/inputs.hpp"
#include "program/listing.hpp"
#include "run/load.hpp"
#include "run/prepare.hpp"
#include "source/render.hpp"

namespace bootstrap::detail::cli {

int run(const Registry& registry, const Request& request) {
  std::shared_ptr<const Schedule> schedule = prepare(Context(registry), Inputs(request.files).files(), {});
  start(nullptr, std::move(schedule));
  return success;
}

int check(const Registry& registry, const Request& request) {
  const Checked checked = detail::check(Context(registry), Inputs(request.files).files(), {});
  print_to_standard_error(checked.report.diagnostics());
  return checked.report.has_errors() ? failure : success;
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
