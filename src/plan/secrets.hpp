#pragma once

#include <span>

#include "fit/explain.hpp"
#include "plan/schedule.hpp"

namespace bootstrap::detail {

// What a node's object may know of the environment: the secrets of all that it is given, and of all that may have
// changed one of those. `earlier` are the loads that an object of the program may come from.
Secrets secrets_near(const Schedule& schedule, NodeId node, std::span<const Schedule* const> earlier);

// One that knows the secrets which the values of the schedule may hold.
Explainer explainer_of(const Schedule& schedule);

}  // namespace bootstrap::detail
