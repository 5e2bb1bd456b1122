#pragma once

#include <bootstrap/registry.hpp>

namespace notes {

/// The classes that the service's files may use, for the program and its tests alike.
bootstrap::Registry classes();

}  // namespace notes
