#include "platform/console.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

namespace bootstrap::detail::platform {

std::optional<std::string> environment_variable(const std::string& name) {
  const char* value = std::getenv(name.c_str());  // NOLINT(concurrency-mt-unsafe): only ever read
  return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

std::vector<std::string> arguments_of(int argc, const char* const* argv) { return {argv, argv + argc}; }

bool is_terminal(int descriptor) { return ::isatty(descriptor) != 0; }

bool shows_colour(int descriptor) { return is_terminal(descriptor) && environment_variable("TERM") != "dumb"; }

void prepare_standard_streams() {}

PrivateStreams take_standard_streams() {
  const auto copy = [](int descriptor) { return ::fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1); };
  const PrivateStreams streams{copy(STDIN_FILENO), copy(STDOUT_FILENO)};
  std::signal(SIGPIPE, SIG_IGN);
  const int nothing = ::open("/dev/null", O_RDWR);
  ::dup2(nothing, STDIN_FILENO);
  if (::dup2(STDERR_FILENO, STDOUT_FILENO) < 0) ::dup2(nothing, STDOUT_FILENO);
  if (nothing > STDERR_FILENO) ::close(nothing);
  return streams;
}

bool has_input(int descriptor) {
  pollfd wanted{descriptor, POLLIN, 0};
  return ::poll(&wanted, 1, 0) > 0;
}

}  // namespace bootstrap::detail::platform
