#include "cli/commands.hpp"

#include <algorithm>
#include <iostream>

#include "api/check.hpp"
#include "cli/inputs.hpp"
#include "cli/json_report.hpp"
#include "formats/boot/write.hpp"
#include "formats/parse.hpp"
#include "formats/xml/plain_writer.hpp"
#include "program/listing.hpp"
#include "source/render.hpp"
#include "source/terminal.hpp"

namespace bootstrap::detail::cli {

int check(const Registry& registry, const Request& request) {
  std::vector<Diagnostic> faults;
  int status = failure;
  try {
    const Checked checked = check_files(base_of(registry, request), request, Purpose::check);
    faults = checked.report.diagnostics();
    status = status_of_failure(checked);
  } catch (const Error& error) {
    faults = error.diagnostics();
  } catch (const std::bad_alloc&) {
    faults = {out_of_memory_diagnostic()};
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
      parse_alone(read_argument(path), path_of_argument(path, request), {request.profiles, request.classpath},
                  name_of_argument(path));
  print_to_standard_error(list->report.diagnostics());
  if (list->report.has_errors()) return failure;
  std::cout << listing(*list);
  return success;
}

int convert(const Registry& /*registry*/, const Request& request) {
  const std::string& path = request.files.front();
  const std::shared_ptr<const CommandList> list =
      parse_for_writing(read_argument(path), path_of_argument(path, request), {request.profiles, request.classpath},
                        name_of_argument(path));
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
