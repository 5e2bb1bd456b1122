#pragma once

#include "expand/defines.hpp"
#include "expand/definition.hpp"

namespace bootstrap::detail {

inline constexpr std::uint32_t no_argument = UINT32_MAX;

// The index of the parameter with this name, or their number.
std::size_t find_parameter(const Define& define, std::string_view name);

// For each parameter, which of the values at the place of use is its argument. False if one fits none, which it
// reports.
bool assign_arguments(const Define& define, const Definition& site, std::vector<std::uint32_t>& arguments,
                      Report& report);

void report_missing_argument(const Define& define, const Define::Parameter& parameter, Place use, Report& report);

}  // namespace bootstrap::detail
