#include "expand/arguments.hpp"

#include <algorithm>
#include <utility>

#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

namespace {

std::string note_on_parameters(const Define& define) {
  std::vector<std::string> names;
  names.reserve(define.parameters.size());
  for (const Define::Parameter& parameter : define.parameters) names.emplace_back(parameter.name);
  return fmt::format("it is defined at {}, and takes {}", to_string(define.body),
                     names.empty() ? "nothing" : join(names, ", "));
}

void report_label(const Define& define, const Label& label, Report& report) {
  Nearest nearest(label.name);
  for (const Define::Parameter& parameter : define.parameters) nearest.consider(parameter.name);
  report
      .error(Code::unknown_parameter, label.place,
             fmt::format("{} has no parameter {}", quote(define.name()), quote(label.name)))
      .suggest(nearest.best())
      .note(note_on_parameters(define));
}

}  // namespace

std::size_t find_parameter(const Define& define, std::string_view name) {
  const std::vector<Define::Parameter>& all = define.parameters;
  auto found = std::find_if(all.begin(), all.end(), [&](const auto& one) { return one.name == name; });
  if (found == all.end())
    found = std::find_if(all.begin(), all.end(), [&](const auto& one) { return folded(one.name) == folded(name); });
  return static_cast<std::size_t>(found - all.begin());
}

bool assign_arguments(const Define& define, const Definition& site, std::vector<std::uint32_t>& arguments,
                      Report& report) {
  arguments.assign(define.parameters.size(), no_argument);
  const Item& construct = site.items.front();
  const std::span<const Label> labels = site.labels_of(construct);
  bool fits = true;
  for (std::uint32_t value = 0; value < labels.size(); ++value) {
    const Label& label = labels[value];
    if (label.name.empty()) continue;
    const std::size_t index = find_parameter(define, label.name);
    if (index == arguments.size()) {
      report_label(define, label, report);
      fits = false;
    } else if (std::exchange(arguments[index], value) != no_argument) {
      report.error(Code::duplicate_key, label.place, quote(label.name) + " has a value already");
      fits = false;
    }
  }
  auto next = arguments.begin();
  for (std::uint32_t value = 0; value < construct.end_value && fits; ++value) {
    if (!labels.empty() && !labels[value].name.empty()) continue;
    next = std::find(next, arguments.end(), no_argument);
    if (next == arguments.end()) {
      report
          .error(Code::no_overload, site.values[value].place,
                 fmt::format("{} cannot take {}", quote(define.name()), count_of(construct.end_value, "value")))
          .note(note_on_parameters(define));
      return false;
    }
    *next = value;
  }
  return fits;
}

void report_missing_argument(const Define& define, const Define::Parameter& parameter, Place use, Report& report) {
  report
      .error(Code::no_overload, use,
             fmt::format("{} needs a value for {}", quote(define.name()), quote(parameter.name)))
      .note(fmt::format("add: construct {}: VALUE", parameter.name))
      .note(note_on_parameters(define));
}

}  // namespace bootstrap::detail
