#pragma once

#include <bootstrap/registry.hpp>

namespace bootstrap {

/// Gives a program the commands of the `bootstrap` program, over its own classes. Return the result from `main`:
/// 0 for success, 1 for a faulty file or a failed start, 2 for a wrong call. Link with `bootstrap::cli`.
[[nodiscard]] int run_cli(const Registry& registry, int argc, const char* const* argv);

}  // namespace bootstrap
