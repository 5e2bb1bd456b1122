// Values whose type only the running program knows: those of Property::as and Context::value.
#pragma once

#include <bootstrap/detail/erased_object.hpp>

#include "check/schedule.hpp"

namespace bootstrap::detail {

struct PendingProperty {
  const RestProperty* property;
  const Schedule* schedule;
  Store* store;
};

// Converts a value of the schedule as a parameter would. Throws Error if it does not fit.
void deliver(const Operand& value, const Schedule& schedule, Store& store, Frame& frame, const Receiver& receiver);

}  // namespace bootstrap::detail
