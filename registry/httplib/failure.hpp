// What the server says when it cannot answer.
#pragma once

#include <string>

namespace bootstrap::packs::detail {

// A whole answer with no body, after which the connection closes.
std::string refusal_text(int status);

// Inside a `catch`: writes a line to standard error, without control characters and values from the environment.
void report_current_exception() noexcept;

}  // namespace bootstrap::packs::detail
