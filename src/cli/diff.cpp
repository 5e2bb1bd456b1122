#include "cli/diff.hpp"

#include <array>
#include <iostream>

#include "cli/inputs.hpp"
#include "source/render.hpp"
#include "support/format.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {

std::string to_text(const std::vector<Change>& changes, const Secrets& secrets, std::string_view indent) {
  constexpr std::array<std::string_view, 4> verbs{"remove", "add", "rebuild", "update"};
  std::string text;
  for (const Change& change : changes) {
    const std::string what = printable(secrets.hide_in(change.label + ": " + change.reason));
    text += fmt::format("{}{} {}\n", indent, verbs.at(static_cast<std::size_t>(change.kind)), what);
  }
  return changes.empty() ? fmt::format("{}nothing changes\n", indent) : text;
}

int diff(const Registry& registry, const Request& request) {
  const Context base = base_of(registry, request);
  std::vector<PrintedSchedule> plans;
  plans.reserve(request.files.size());
  Secrets secrets;
  // Once, as they may come from standard input.
  const Options options = options_of(request);
  for (const std::string& file : request.files) {
    Request one = request;
    one.files = {file};
    const Checked checked =
        detail::check(base, Inputs(one).files(), options, Purpose::check, nullptr, script_options_of(request));
    print_to_standard_error(checked.report.diagnostics());
    secrets.add_all(checked.secret_names);
    if (!checked.report.has_errors()) plans.emplace_back(checked.schedule);
  }
  if (plans.size() != 2) return failure;
  std::cout << to_text(changes_in(difference_of(plans[0], plans[1]), plans[0], plans[1]), secrets);
  return success;
}

}  // namespace bootstrap::detail::cli
