#pragma once

#include "plan/schedule.hpp"

namespace bootstrap::detail {

// For a schedule with guests. Warns of each ring of shared pointers.
void plan_shutdown(Schedule& schedule, Report& report);

}  // namespace bootstrap::detail
