#pragma once

#include <bootstrap/registry.hpp>

namespace bootstrap {

/// Gives a program the commands of the `bootstrap` program, over its own classes. Return the result from `main`:
/// 0 for success, 1 for a faulty file or a failed start, 2 for a wrong call. Link with `bootstrap::cli`.
/// It uses the standard streams and, for `run --wait`, SIGINT and SIGTERM, so run one at a time. It reports a failure
/// and does not throw it, leaves the registry unchanged, and has shut down what it built when it returns.
[[nodiscard]] int run_cli(const Registry& registry, int argc, const char* const* argv);

}  // namespace bootstrap
