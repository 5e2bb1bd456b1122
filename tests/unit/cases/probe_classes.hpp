#pragma once

#include <bootstrap/registry.hpp>

namespace probe {

// The classes that the cases configure. Each prints what happens to it.
bootstrap::Registry classes();

}  // namespace probe
