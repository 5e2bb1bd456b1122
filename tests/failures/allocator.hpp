// Replaces operator new for the whole program, which must have one thread. Freed memory is overwritten.
#pragma once

#include "ledger.hpp"

namespace test {

// Counts from zero again. malloc fails as well; under a sanitizer, which needs it, only where pugixml calls it.
void plan_allocations(Outage outage);
std::size_t allocations_tried();
// The blocks of operator new that have not been deleted.
std::size_t blocks_in_use();

}  // namespace test
