// Where a file's values mean something else in an expression than they do for a parameter.
#pragma once

#include <string_view>

#include "source/report.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail::syllad {

inline constexpr std::string_view no_fractions =
    "expressions have only integers; scale the values, as in 'size * percent / 100'";

// A note for a fault in the value's type. May be empty.
std::string_view caveat_of(const Datum& value);

// For a code such as 007 or +4912, which is an integer here and no longer has its spelling.
void warn_of_lost_spelling(const Datum& value, std::string_view subject, Place place, Report& report);

}  // namespace bootstrap::detail::syllad
