#include "platform/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <mutex>

#include "platform/files.hpp"

#ifdef __APPLE__
#include <crt_externs.h>
#else
extern "C" char** environ;  // NOLINT(readability-redundant-declaration): not every C library declares it
#endif

namespace bootstrap::detail::platform {
namespace {

// A shared library of macOS cannot link to `environ`.
char** all_variables() {
#ifdef __APPLE__
  return *_NSGetEnviron();
#else
  return environ;
#endif
}

// Returns an errno. `output` is then the end to read.
int start(Invocation& invocation, std::FILE* input, pid_t& child, int& output) {
  std::vector<char*> words;
  words.reserve(invocation.command.size() + 1);
  for (std::string& word : invocation.command) words.push_back(word.data());
  words.push_back(nullptr);
  std::string locale = "LC_ALL=C";
  std::vector<char*> variables(invocation.captures_errors ? 1 : 0, locale.data());
  for (char** variable = all_variables(); *variable != nullptr; ++variable) {
    if (!invocation.captures_errors || !std::string_view(*variable).starts_with("LC_ALL="))
      variables.push_back(*variable);
  }
  variables.push_back(nullptr);

  // Not every system can make a pipe and keep it from other children in one step.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  std::array<int, 2> ends{};
  if (::pipe(ends.data()) != 0) return errno;
  for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  input != nullptr ? ::posix_spawn_file_actions_adddup2(&actions, ::fileno(input), STDIN_FILENO)
                   : ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  ::posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  if (invocation.captures_errors) ::posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  const int error = ::posix_spawnp(&child, words[0], &actions, nullptr, words.data(), variables.data());
  ::posix_spawn_file_actions_destroy(&actions);
  ::close(ends[1]);
  if (error != 0) ::close(ends[0]);
  output = ends[0];
  return error;
}

}  // namespace

Finished run_program(Invocation invocation) {
  // From a file, so that neither side waits for the other with a full pipe, and no SIGPIPE can come.
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> input(invocation.input.empty() ? nullptr : std::tmpfile(),
                                                              &std::fclose);
  if (!invocation.input.empty() && (!input || !write_all(::fileno(input.get()), invocation.input) ||
                                    ::lseek(::fileno(input.get()), 0, SEEK_SET) != 0))
    return {errno};
  pid_t child = 0;
  int output = -1;
  Finished finished{start(invocation, input.get(), child, output)};
  if (finished.start_error != 0) return finished;
  std::array<char, 1U << 14U> buffer{};
  for (std::ptrdiff_t count = 0; (count = read_some(output, buffer)) > 0;)
    finished.output.append(buffer.begin(), buffer.begin() + count);
  ::close(output);
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  WIFSIGNALED(status) ? finished.signal = WTERMSIG(status) : finished.status = WEXITSTATUS(status);
  return finished;
}

}  // namespace bootstrap::detail::platform
