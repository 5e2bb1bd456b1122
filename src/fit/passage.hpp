// Which C++ values a callback can pass on to a method, and take back from it.
#pragma once

#include <optional>

#include "catalog/catalog.hpp"
#include "erasure/callback.hpp"

namespace bootstrap::detail {

// An argument lives through the call. A result that is no reference is gone before the caller sees it.
enum class Direction : std::uint8_t { argument, result };

// Nothing if C++ would refuse it, or if it would cut a fraction or leave something dangling.
std::optional<Passage> find_passage(Parameter from, Parameter to, Direction direction, const Catalog& catalog);

}  // namespace bootstrap::detail
