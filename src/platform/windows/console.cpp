#include "platform/console.hpp"

#include <fcntl.h>
#include <io.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <iostream>

#include "platform/files.hpp"
#include "platform/windows/console_buffer.hpp"
#include "platform/windows/system.hpp"

// After windows.h, which it needs.
#include <shellapi.h>

namespace bootstrap::detail::platform {
namespace {

HANDLE handle_of(int descriptor) { return std::bit_cast<HANDLE>(::_get_osfhandle(descriptor)); }

// The console outlives the process, and would keep these for the next.
class CodePages {
 public:
  CodePages() {
    ::SetConsoleCP(CP_UTF8);
    ::SetConsoleOutputCP(CP_UTF8);
  }
  CodePages(const CodePages&) = delete;
  CodePages& operator=(const CodePages&) = delete;
  ~CodePages() {
    ::SetConsoleCP(input_);
    ::SetConsoleOutputCP(output_);
  }

 private:
  UINT input_ = ::GetConsoleCP();
  UINT output_ = ::GetConsoleOutputCP();
};

// A stream that the program has sent elsewhere stays there.
std::optional<ConsoleBuffer> buffer_for(std::ostream& stream, const std::streambuf* original, int descriptor) {
  if (stream.rdbuf() != original || !is_terminal(descriptor)) return std::nullopt;
  return std::optional<ConsoleBuffer>(std::in_place, stream, handle_of(descriptor));
}

const std::streambuf* const original_output = std::cout.rdbuf();
const std::streambuf* const original_errors = std::cerr.rdbuf();

}  // namespace

std::optional<std::string> environment_variable(const std::string& name) {
  const std::wstring wide = widened(name);
  const DWORD room = ::GetEnvironmentVariableW(wide.c_str(), nullptr, 0);
  if (room == 0) return std::nullopt;
  std::wstring value(room, L'\0');
  value.resize(std::min(::GetEnvironmentVariableW(wide.c_str(), value.data(), room), room));
  return narrowed(value);
}

// Those of `main` are in a code page that lacks most characters. Any others are the program's own, and stay.
std::vector<std::string> arguments_of(int argc, const char* const* argv) {
  std::vector<std::string> arguments(argv, argv + argc);
  if (argc != __argc || __argv == nullptr || !std::equal(arguments.begin(), arguments.end(), __argv)) return arguments;
  int count = 0;
  wchar_t** const wide = ::CommandLineToArgvW(::GetCommandLineW(), &count);
  // There are more where the C library has expanded a pattern.
  for (std::size_t at = 0; at < arguments.size(); ++at)
    arguments[at] = narrowed(count == argc ? std::wstring(wide[at]) : widened(arguments[at], CP_ACP));
  ::LocalFree(wide);
  return arguments;
}

// _isatty is true of NUL too.
bool is_terminal(int descriptor) {
  DWORD mode = 0;
  return ::GetConsoleMode(handle_of(descriptor), &mode) != 0;
}

bool shows_colour(int descriptor) {
  DWORD mode = 0;
  return ::GetConsoleMode(handle_of(descriptor), &mode) != 0 &&
         ::SetConsoleMode(handle_of(descriptor), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

void prepare_standard_streams() {
  static const CodePages code_pages;
  static std::optional<ConsoleBuffer> output = buffer_for(std::cout, original_output, standard_output);
  static std::optional<ConsoleBuffer> errors = buffer_for(std::cerr, original_errors, standard_error);
  std::fflush(nullptr);
  // At a terminal, Ctrl-Z must still end the input.
  for (const int descriptor : {standard_input, standard_output, standard_error}) {
    if (!is_terminal(descriptor)) ::_setmode(descriptor, _O_BINARY);
  }
}

PrivateStreams take_standard_streams() {
  const PrivateStreams streams{::_dup(standard_input), ::_dup(standard_output)};
  for (const int descriptor : {streams.input, streams.output}) {
    ::_setmode(descriptor, _O_BINARY);
    ::SetHandleInformation(handle_of(descriptor), HANDLE_FLAG_INHERIT, 0);
  }
  const int nothing = ::_open("NUL", _O_RDWR);
  ::_dup2(nothing, standard_input);
  if (::_dup2(standard_error, standard_output) < 0) ::_dup2(nothing, standard_output);
  if (nothing > standard_error) ::_close(nothing);
  return streams;
}

bool has_input(int descriptor) {
  DWORD waiting = 0;
  return ::PeekNamedPipe(handle_of(descriptor), nullptr, 0, nullptr, &waiting, nullptr) != 0 && waiting > 0;
}

}  // namespace bootstrap::detail::platform
