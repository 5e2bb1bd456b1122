#include "platform/process.hpp"

#include <array>
#include <mutex>
#include <thread>

#include "platform/windows/system.hpp"

namespace bootstrap::detail::platform {
namespace {

// As the C library of the child splits it again: a backslash is special only before a quote.
std::wstring command_line_of(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    line += line.empty() ? "\"" : " \"";
    std::size_t backslashes = 0;
    for (const char c : word) {
      if (c == '"') line.append(backslashes + 1, '\\');
      backslashes = c == '\\' ? backslashes + 1 : 0;
      line += c;
    }
    line.append(backslashes, '\\') += '"';
  }
  return widened(line);
}

struct Pipe {
  Pipe() {
    std::array<HANDLE, 2> ends{};
    ::CreatePipe(ends.data(), &ends[1], nullptr, 0);
    reading.reset(ends[0]);
    writing.reset(ends[1]);
  }

  Handle reading;
  Handle writing;
};

// Null on failure. The child's ends of the pipes are closed.
Handle start(const Invocation& invocation, Pipe& input, Pipe& output, int& error) {
  // Or another child would inherit these ends too.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  const Handle their_input = std::move(input.reading);
  const Handle their_output = std::move(output.writing);
  for (HANDLE end : {their_input.get(), their_output.get()})
    ::SetHandleInformation(end, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  STARTUPINFOW streams{};
  streams.cb = sizeof streams;
  streams.dwFlags = STARTF_USESTDHANDLES;
  streams.hStdInput = their_input.get();
  streams.hStdOutput = their_output.get();
  streams.hStdError = invocation.captures_errors ? their_output.get() : ::GetStdHandle(STD_ERROR_HANDLE);
  PROCESS_INFORMATION child{};
  std::wstring line = command_line_of(invocation.command);
  if (!their_input || !their_output ||
      ::CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &streams, &child) == 0) {
    error = last_errno();
    return {};
  }
  ::CloseHandle(child.hThread);
  return Handle(child.hProcess);
}

}  // namespace

Finished run_program(Invocation invocation) {
  Pipe input;
  Pipe output;
  Finished finished;
  const Handle child = start(invocation, input, output, finished.start_error);
  if (!child) return finished;
  // On a thread, so that neither side waits for the other with a full pipe.
  const std::jthread writer([&] {
    DWORD written = 0;
    if (!invocation.input.empty())
      ::WriteFile(input.writing.get(), invocation.input.data(), static_cast<DWORD>(invocation.input.size()), &written,
                  nullptr);
    input.writing.reset();
  });
  std::array<char, 1U << 14U> buffer{};
  for (DWORD count = 0;
       ::ReadFile(output.reading.get(), buffer.data(), static_cast<DWORD>(buffer.size()), &count, nullptr) != 0;)
    finished.output.append(buffer.data(), count);
  DWORD status = 0;
  ::WaitForSingleObject(child.get(), INFINITE);
  ::GetExitCodeProcess(child.get(), &status);
  finished.status = static_cast<int>(status);
  return finished;
}

}  // namespace bootstrap::detail::platform
