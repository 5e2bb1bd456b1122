// A wiring as text for other tools. Nodes and files are numbered, so that a name only ever stands in a label.
#pragma once

#include <string>

#include "cli/graph_wiring.hpp"

namespace bootstrap::detail::cli {

std::string to_dot(const Wiring& wiring);
std::string to_mermaid(const Wiring& wiring);

}  // namespace bootstrap::detail::cli
