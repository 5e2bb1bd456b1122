#include "cli/commands.hpp"

#include <algorithm>
#include <iostream>
#include <optional>

#include "api/check.hpp"
#include "cli/inputs.hpp"
#include "cli/json_report.hpp"
#include "cli/stop_signals.hpp"
#include "formats/boot/write.hpp"
#include "formats/parse.hpp"
#include "formats/xml/plain_writer.hpp"
#include "program/listing.hpp"
#include "run/load.hpp"
#include "source/render.hpp"
#include "source/terminal.hpp"
#include "support/access.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

void print_trace(Place place, const std::string& command, std::chrono::nanoseconds time) {
  std::cerr << fmt::format("{:>10.3f} ms  {}\n", std::chrono::duration<double, std::milli>(time).count(),
                           printable(to_string(place) + ": " + command));
}

Checked check_files(const Registry& registry, const Request& request, Purpose purpose) {
  const Context base = base_of(registry, request);
  const Options options = options_of(request);
  return detail::check(base, Inputs(request.files).files(), options, purpose);
}

// Only its low byte would reach the caller, and that must not read as success.
int status_of_failure(const Checked& checked) {
  constexpr int modulus = 256;
  return checked.exit_status.value_or(0) % modulus != 0 ? *checked.exit_status : failure;
}

}  // namespace

int run(const Registry& registry, const Request& request) {
  Checked checked = check_files(registry, request, Purpose::run);
  if (checked.report.has_errors()) {
    print_to_standard_error(checked.report.diagnostics());
    return status_of_failure(checked);
  }
  std::shared_ptr<const Schedule> schedule = accept(std::move(checked));

  // Before anything starts and until all has stopped, so that an early signal gets an orderly stop too.
  std::optional<StopSignals> signals;
  if (request.wait) signals.emplace();
  const std::shared_ptr<const Load> load =
      Load::start(nullptr, std::move(schedule), request.trace ? &print_trace : Trace());
  if (request.wait) {
    std::cout.flush();
    StopSignals::wait();
  }
  return success;
}

int check(const Registry& registry, const Request& request) {
  std::vector<Diagnostic> faults;
  int status = failure;
  try {
    const Checked checked = check_files(registry, request, Purpose::check);
    faults = checked.report.diagnostics();
    status = status_of_failure(checked);
  } catch (const Error& error) {
    faults = error.diagnostics();
  } catch (const std::bad_alloc&) {
    faults = {to_diagnostic({Code::limit, {}, "out of memory"})};
  }
  if (request.json) {
    std::cout << to_json(faults);
  } else {
    print_to_standard_error(faults);
  }
  const auto fails = [&](const Diagnostic& fault) { return request.strict || fault.severity == Severity::error; };
  return std::any_of(faults.begin(), faults.end(), fails) ? status : success;
}

int commands(const Registry& /*registry*/, const Request& request) {
  const std::string& path = request.files.front();
  const std::shared_ptr<const CommandList> list =
      parse_alone(read_argument(path), name_of_argument(path), request.profiles);
  print_to_standard_error(list->report.diagnostics());
  if (list->report.has_errors()) return failure;
  std::cout << listing(*list);
  return success;
}

int convert(const Registry& /*registry*/, const Request& request) {
  const std::string& path = request.files.front();
  const std::shared_ptr<const CommandList> list =
      parse_for_writing(read_argument(path), name_of_argument(path), request.profiles);
  Report report = list->report;
  if (list->is_script) {
    report.error(Code::unsupported, {list->source.get()}, "a Syllad script cannot be converted")
        .note("keep it as it is: a file of any format can import it");
  }
  std::string text;
  if (!report.has_errors())
    text = request.format == "xml" ? xml::write_plain(*list, report) : boot::write(*list, report);
  print_to_standard_error(report.diagnostics());
  if (report.has_errors()) return failure;
  write_file_text(std::cout, text);
  return success;
}

}  // namespace bootstrap::detail::cli
