#pragma once

namespace bootstrap::detail {

// The library's own way into the private parts of the public classes.
struct Access;
// The same for generated code.
struct Generated;

}  // namespace bootstrap::detail
