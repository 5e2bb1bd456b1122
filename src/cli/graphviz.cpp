#include "cli/graphviz.hpp"

#include <cerrno>
#include <utility>

#include "platform/files.hpp"
#include "platform/process.hpp"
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
  fail_to_draw("Graphviz's program 'dot' does not start: " + platform::reason_of(error));
}

}  // namespace

std::string draw_svg(std::string_view dot_text) {
  platform::Finished dot = platform::run_program({{"dot", "-Tsvg"}, dot_text});
  if (dot.start_error != 0) fail_to_start(dot.start_error);
  if (dot.signal != 0) fail_to_draw(fmt::format("Graphviz's 'dot' was ended by signal {}", dot.signal));
  if (dot.status != 0) fail_to_draw(fmt::format("Graphviz's 'dot' failed with status {}", dot.status));
  if (!trim(dot.output).ends_with("</svg>")) fail_to_draw("Graphviz's 'dot' gave no whole picture");
  return std::move(dot.output);
}

}  // namespace bootstrap::detail::cli
