#pragma once

#include <cstddef>

namespace bootstrap::detail::limits {

// A fuzzer would spend nearly all of its time on inputs that run up to a limit on work.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr std::size_t work_divisor = 1000;
#else
inline constexpr std::size_t work_divisor = 1;
#endif

inline constexpr std::size_t file_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t nesting = 256;
inline constexpr std::size_t import_depth = 64;
// In all lists that `let` values are copied into, where each use can double the size.
inline constexpr std::size_t expanded_values = 4'000'000 / work_divisor;
// In all rounds of loops and uses of defines, as `steps_of` counts them.
inline constexpr std::size_t expansion_steps = 10'000'000 / work_divisor;
inline constexpr std::size_t parameters = 256;

// For all computed values of one load.
inline constexpr std::size_t computed_steps = 50'000'000 / work_divisor;
inline constexpr std::size_t computed_calls = 1'000;
inline constexpr std::size_t computed_bytes = (std::size_t{64} << 20U) / work_divisor;
// std::regex recurses for each term of a pattern.
inline constexpr std::size_t pattern_bytes = 4096;
inline constexpr std::size_t faults_shown = 100;
inline constexpr std::size_t faults_kept = 10'000;

}  // namespace bootstrap::detail::limits
