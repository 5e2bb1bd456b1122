#include "cli/graphviz.hpp"

#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <utility>

#include "source/read_file.hpp"
#include "source/report.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::cli {
namespace {

[[noreturn]] void fail_to_draw(const std::string& reason, std::string advice = {}) {
  fail(Fault(Code::unsupported, {}, "cannot draw SVG: " + reason)
           .note(std::move(advice))
           .note("--format dot and --format mermaid need no other program"));
}

[[noreturn]] void fail_to_start(int error) {
  if (error == ENOENT) {
    fail_to_draw("Graphviz's program 'dot' is not on PATH", "install Graphviz; on Debian, the package graphviz");
  }
  fail_to_draw("Graphviz's program 'dot' does not start: " + reason_of(error));
}

// Sockets, as a write to a pipe whose reader has gone would raise SIGPIPE.
class Channel {
 public:
  Channel() {
    if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends_.data()) != 0) fail_to_start(errno);
  }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() {
    close_ours();
    close_theirs();
  }

  [[nodiscard]] int ours() const { return ends_[0]; }
  [[nodiscard]] int theirs() const { return ends_[1]; }
  void close_ours() { close(ends_[0]); }
  void close_theirs() { close(ends_[1]); }

 private:
  static void close(int& end) {
    if (end >= 0) ::close(std::exchange(end, -1));
  }

  std::array<int, 2> ends_{-1, -1};
};

pid_t start_dot(Channel& input, Channel& output) {
  posix_spawn_file_actions_t actions;
  int error = ::posix_spawn_file_actions_init(&actions);
  if (error != 0) fail_to_start(error);
  error = ::posix_spawn_file_actions_adddup2(&actions, input.theirs(), STDIN_FILENO);
  if (error == 0) error = ::posix_spawn_file_actions_adddup2(&actions, output.theirs(), STDOUT_FILENO);
  std::string program = "dot";
  std::string format = "-Tsvg";
  const std::array<char*, 3> arguments{program.data(), format.data(), nullptr};
  pid_t child = 0;
  if (error == 0) error = ::posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  if (error != 0) fail_to_start(error);
  input.close_theirs();
  output.close_theirs();
  return child;
}

bool may_try_again() { return errno == EINTR || errno == EAGAIN; }

// Writes and reads by turns, so that neither side waits for the other with a full buffer.
std::string exchange(std::string_view unsent, Channel& input, Channel& output) {
  std::string received;
  std::array<char, 1U << 16U> buffer{};
  while (output.ours() >= 0) {
    std::array<pollfd, 2> events{{{input.ours(), POLLOUT, 0}, {output.ours(), POLLIN, 0}}};
    if (::poll(events.data(), events.size(), -1) < 0 && !may_try_again()) break;
    if (events[0].revents != 0) {
      const ssize_t count = ::send(input.ours(), unsent.data(), unsent.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
      if (count > 0) unsent.remove_prefix(static_cast<std::size_t>(count));
      if (unsent.empty() || (count < 0 && !may_try_again())) input.close_ours();
    }
    if (events[1].revents != 0) {
      const ssize_t count = ::read(output.ours(), buffer.data(), buffer.size());
      if (count > 0) received.append(buffer.data(), static_cast<std::size_t>(count));
      if (count == 0 || (count < 0 && !may_try_again())) output.close_ours();
    }
  }
  input.close_ours();
  output.close_ours();
  return received;
}

}  // namespace

std::string draw_svg(std::string_view dot_text) {
  Channel input;
  Channel output;
  const pid_t child = start_dot(input, output);
  std::string svg = exchange(dot_text, input, output);
  // In a program that ignores SIGCHLD there is no status, and the output alone has to tell.
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFSIGNALED(status)) fail_to_draw(fmt::format("Graphviz's 'dot' was ended by signal {}", WTERMSIG(status)));
  if (status != 0) fail_to_draw(fmt::format("Graphviz's 'dot' failed with status {}", WEXITSTATUS(status)));
  if (!trim(svg).ends_with("</svg>")) fail_to_draw("Graphviz's 'dot' gave no whole picture");
  return svg;
}

}  // namespace bootstrap::detail::cli
