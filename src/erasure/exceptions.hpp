// For use inside a `catch (...)` around user code.
#pragma once

#include <string>

namespace bootstrap::detail {

// Its message with those of nested causes, or its type if it has no message.
std::string describe_current_exception();

// Running out of memory says nothing of the value at hand, and a cancelled thread must go on unwinding.
void rethrow_if_fatal();

}  // namespace bootstrap::detail
