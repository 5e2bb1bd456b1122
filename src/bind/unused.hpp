#pragma once

#include "catalog/vocabulary.hpp"
#include "expand/definition.hpp"
#include "plan/schedule.hpp"

namespace bootstrap::detail {

// Warns of each class and member that is not registered.
void check_unused(std::span<const UnusedObject> objects, const Vocabulary& vocabulary, const Schedule& schedule,
                  Report& report);

}  // namespace bootstrap::detail
