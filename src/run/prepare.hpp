#pragma once

#include <bootstrap/context.hpp>
#include <memory>
#include <span>

#include "check/check.hpp"

namespace bootstrap::detail {

// Context::check for several files at once.
Checked check(const Context& base, std::span<const CommandList* const> files, const Options& options, Purpose purpose);

// Sends warnings on, and throws Error if there is worse.
std::shared_ptr<const Schedule> accept(Checked checked);

}  // namespace bootstrap::detail
