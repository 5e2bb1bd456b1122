// Decides between parameters that a value suits equally well, such as std::string and std::string_view.
#pragma once

#include <compare>

#include "fit/matcher.hpp"

namespace bootstrap::detail {

// Less is better. Types that are no twins, such as two bases of an object, are equivalent.
std::weak_ordering compare_twins(const Matcher& matcher, const Operand& value, Parameter left, Parameter right);

}  // namespace bootstrap::detail
