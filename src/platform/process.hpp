#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bootstrap::detail::platform {

struct Invocation {
  std::vector<std::string> command;  // its first word is looked for on PATH
  std::string_view input{};
  bool captures_errors = false;  // standard error joins the output, and POSIX gives it the C locale
};

struct Finished {
  int start_error = 0;  // an errno
  int status = 0;       // also 0 where the system does not tell, as in a program that ignores SIGCHLD
  int signal = 0;       // that ended it
  std::string output{};
};

// Several threads may call it at once.
Finished run_program(Invocation invocation);

}  // namespace bootstrap::detail::platform
