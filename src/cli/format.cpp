#include "formats/boot/format.hpp"

#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/inputs.hpp"
#include "formats/parse.hpp"
#include "platform/files.hpp"
#include "source/decode.hpp"
#include "source/encode.hpp"
#include "source/render.hpp"
#include "source/terminal.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

bool refuse(const std::string& name, Code code, std::string message, std::string note = {}) {
  const Source file(name, {});
  Report report;
  report.error(code, {&file}, std::move(message)).note(std::move(note));
  print_to_standard_error(report.diagnostics());
  return false;
}

// The bytes that the file should have. If there are none, the reason has been printed.
std::optional<std::string> canonical_bytes(const std::string& path, const std::string& name, const std::string& bytes) {
  Report report;
  const Decoded decoded = decode(name, bytes, report);
  if (const Format format = format_of(path, decoded.source->text()); format != Format::boot) {
    refuse(name, Code::unsupported, "only a .boot file can be formatted, and this is in another format",
           format == Format::syllad ? "" : "'convert' prints it as a .boot file, without its comments");
    return std::nullopt;
  }
  const std::optional<std::string> text = decoded.is_text ? boot::formatted(*decoded.source, report) : std::nullopt;
  if (text) return encode(*text, encoding_of(bytes));
  print_to_standard_error(report.diagnostics());
  return std::nullopt;
}

bool format_file(const std::string& path, const Request& request) {
  const std::string name = name_of_argument(path);
  // Before it is read, as a pipe would wait for a writer.
  if (request.write &&
      platform::status_of(path).value_or(platform::FileStatus()).kind == platform::FileStatus::Kind::special) {
    return refuse(name, Code::unwritable_file, "cannot write this file: it is not a regular file");
  }
  const FileContent content = read_argument(path);
  if (!content.failure.empty()) return refuse(name, content.code, "cannot read this file: " + content.failure);
  const std::optional<std::string> bytes = canonical_bytes(path_of_argument(path, request), name, content.bytes);
  if (!bytes) return false;
  if (!request.check && !request.write) {
    write_file_text(std::cout, *bytes);
    return true;
  }
  if (*bytes == content.bytes) return true;
  if (request.check) {
    std::cout << printable(name) << '\n';
    return false;
  }
  const std::string reason = platform::replace_file(path, *bytes);
  return reason.empty() || refuse(name, Code::unwritable_file, "cannot write this file: " + reason);
}

}  // namespace

int format(const Registry& /*registry*/, const Request& request) {
  if (request.write && std::find(request.files.begin(), request.files.end(), "-") != request.files.end()) {
    std::cerr << "error: --write cannot replace standard input; without it, the result is printed\n";
    return wrong_call;
  }
  int status = success;
  for (const std::string& path : request.files) {
    if (!format_file(path, request)) status = failure;
  }
  return status;
}

}  // namespace bootstrap::detail::cli
