#pragma once

#include <vector>

#include "graph/components.hpp"
#include "plan/schedule.hpp"

namespace bootstrap::detail {

// What must be finished before a node of a parallel start begins, as (earlier, later), barriers apart: all that it
// needs, and the earlier users of an object where one of the two may change it. Only for the nodes that are `wanted`.
std::vector<Links::Link> start_order_of(const Schedule& schedule, const std::vector<bool>& wanted);

}  // namespace bootstrap::detail
