#pragma once

#include <bootstrap/context.hpp>
#include <memory>
#include <span>

#include "check/check.hpp"

namespace bootstrap::detail {

// Context::check and Context::prepare for several files at once.
Checked check(const Context& base, std::span<const CommandList* const> files, const Options& options);
// Sends warnings on, and throws Error if there is worse.
std::shared_ptr<const Schedule> prepare(const Context& base, std::span<const CommandList* const> files,
                                        const Options& options);

}  // namespace bootstrap::detail
