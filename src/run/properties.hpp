// Values whose type only the running program knows: those of Property::as and Context::value.
#pragma once

#include <bootstrap/detail/erased_object.hpp>

#include "plan/scope.hpp"

namespace bootstrap::detail {

// Where such a value is written, and the storage for what its conversion makes.
struct ValueSite {
  const Scope* scope;
  const Schedule* schedule;
  NodeId node;
  Storage* storage;
};

struct PendingProperty {
  const RestProperty* property;
  ValueSite site;
};

// Converts a value of the schedule as a parameter would. True if the result may point into the storage, or into what
// the frame keeps. Throws Error if it does not fit.
bool deliver(const Operand& value, const ValueSite& site, Frame& frame, const Receiver& receiver);

}  // namespace bootstrap::detail
