// A wiring as text for other tools. Nodes and files are numbered, so that a name only ever stands in a label.
#pragma once

#include <bootstrap/error.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "cli/graph_wiring.hpp"

namespace bootstrap::detail::cli {

std::string to_dot(const Wiring& wiring);
std::string to_mermaid(const Wiring& wiring);

// A warning for each of Mermaid's default limits that the wiring, written as this text, is over.
std::vector<Diagnostic> mermaid_size_warnings(const Wiring& wiring, std::string_view text);

}  // namespace bootstrap::detail::cli
