// fmt::format, from the lightest header that declares it.
#pragma once

#if __has_include(<fmt/base.h>)
#include <fmt/format.h>
#else
#include <fmt/core.h>
#endif
