#include <iostream>

#include "api/check.hpp"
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
  const Inputs inputs(request);
  std::map<NodeId, Captions> captions;
  CheckRequest showing{inputs.files(), *Access::vocabulary(base), Access::overrides(options), Purpose::show};
  showing.scripts = script_options_of(request);
  showing.observer = [&captions](Definition& bound, const Schedule& schedule, const Secrets& secrets) {
    if (bound.role == Node::Role::object || bound.role == Node::Role::extension)
      captions.emplace(bound.node, captions_of(bound, schedule, secrets));
  };
  const Checked checked = detail::check(showing);
  print_to_standard_error(checked.report.diagnostics());
  if (checked.report.has_errors()) return failure;

  const Wiring wiring = wiring_of(*checked.schedule, captions, checked.secret_names);
  const std::string text = request.format == "mermaid" ? to_mermaid(wiring) : to_dot(wiring);
  if (request.format == "mermaid") print_to_standard_error(mermaid_size_warnings(wiring, text));
  std::cout << (request.format == "svg" ? draw_svg(text) : text);
  return success;
}

}  // namespace bootstrap::detail::cli
