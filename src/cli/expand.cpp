#include <iostream>

#include "cli/commands.hpp"
#include "cli/flat_file.hpp"
#include "cli/inputs.hpp"
#include "formats/boot/write.hpp"
#include "source/render.hpp"
#include "source/terminal.hpp"
#include "support/access.hpp"

namespace bootstrap::detail::cli {

int expand(const Registry& registry, const Request& request) {
  const Context base = base_of(registry, request);
  const Options options = options_of(request);
  const Inputs inputs(request);
  FlatFile flat;
  CheckRequest showing{inputs.files(), *Access::vocabulary(base), Access::overrides(options), Purpose::show};
  showing.scripts = script_options_of(request);
  showing.observer = [&flat](Definition& bound, const Schedule& /*schedule*/, const Secrets& /*secrets*/) {
    flat.add(bound);
  };
  Checked checked = detail::check(showing);
  Report& report = checked.report;
  const std::unique_ptr<CommandList> list = report.has_errors() ? nullptr : flat.finish(checked, report);
  const std::string text = report.has_errors() ? "" : boot::write(*list, report);
  print_to_standard_error(report.diagnostics());
  if (report.has_errors()) return failure;
  write_file_text(std::cout, text);
  return success;
}

}  // namespace bootstrap::detail::cli
