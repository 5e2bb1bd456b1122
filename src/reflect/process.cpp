#include "reflect/process.hpp"

#include <stdexcept>

#include "platform/files.hpp"
#include "platform/process.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::reflect {

Finished run_program(const std::vector<std::string>& command) {
  platform::Finished run = platform::run_program({command, {}, true});
  if (run.start_error != 0)
    throw std::runtime_error(fmt::format("cannot run {}: {}", command[0], platform::reason_of(run.start_error)));
  return {run.status == 0 && run.signal == 0, std::move(run.output)};
}

}  // namespace bootstrap::detail::reflect
