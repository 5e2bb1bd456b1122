#pragma once

#include <string>

#include "plan/schedule.hpp"

namespace bootstrap::detail {

// The name that the whole load knows the node by, as it may be shown. Else no_symbol.
Symbol global_name_of(const Schedule& schedule, NodeId node);

// "'db'", or "Part at app.boot:3:11".
std::string label_of(const Schedule& schedule, NodeId node);

}  // namespace bootstrap::detail
