#pragma once

namespace bootstrap::detail {

// The library's own way into the private parts of the public classes.
struct Access;

}  // namespace bootstrap::detail
