#include <iostream>

#include "cli/commands.hpp"
#include "cli/graph_formats.hpp"
#include "cli/graphviz.hpp"
#include "cli/inputs.hpp"
#include "source/render.hpp"
#include "support/access.hpp"

namespace bootstrap::detail::cli {

int graph(const Registry& registry, const Request& request) {
  const Context base = base_of(registry, request);
  const Options options = options_of(request);
  const Inputs inputs(request.files);
  Transcript transcript;
  const Checked checked = transcribe(inputs.files(), *Access::vocabulary(base), Access::overrides(options), transcript);
  print_to_standard_error(checked.report.diagnostics());
  if (checked.report.has_errors()) return failure;

  const Wiring wiring = wiring_of(*checked.schedule, transcript);
  const std::string text = request.format == "mermaid" ? to_mermaid(wiring) : to_dot(wiring);
  std::cout << (request.format == "svg" ? draw_svg(text) : text);
  return success;
}

}  // namespace bootstrap::detail::cli
