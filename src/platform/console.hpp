// What a process is given when it starts.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace bootstrap::detail::platform {

// Here and below, text is UTF-8.
std::optional<std::string> environment_variable(const std::string& name);
std::vector<std::string> arguments_of(int argc, const char* const* argv);

bool is_terminal(int descriptor);
bool shows_colour(int descriptor);

// Lets the standard streams pass bytes as they are, and a terminal show them as UTF-8. It lasts until the process ends.
void prepare_standard_streams();

struct PrivateStreams {
  int input;
  int output;
};

// Takes standard input and output for the caller alone, for the rest of the process. What other code prints goes to
// standard error, and what it reads is empty. A write to a reader that has gone then fails, and raises no signal.
PrivateStreams take_standard_streams();
// Whether a read would return at once.
bool has_input(int descriptor);

}  // namespace bootstrap::detail::platform
