#include "lsp/problems.hpp"

#include <algorithm>
#include <tuple>

#include "source/paths.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::lsp {
namespace {

// Of each severity in one file. More would only slow the editor down.
constexpr std::size_t most_shown = 1000;
constexpr std::size_t most_causes = 5;

class Collector {
 public:
  Collector(const Analysis& analysis, Problems& problems) : analysis_(analysis), problems_(problems) {}

  void add(const Fault& fault) {
    const Place place = fault.place.located();
    if (++counts_[{place.source, fault.severity}] > most_shown) return;
    const std::optional<Location> location = location_of(place);
    const Analysis::File* file = place.source != nullptr ? analysis_.find_file(*place.source) : nullptr;
    if (location || file == nullptr) {
      const Location shown = location.value_or(Location{analysis_.root().uri});
      const std::string origin = location || place.source == nullptr ? "" : to_string(place) + ": ";
      problems_[shown.uri].push_back(
          {shown.range, fault.severity, fault.code, origin + message_of(fault), location ? fault.suggestion : ""});
    }
    if (fault.severity != Severity::error) return;
    for (std::size_t depth = 0; file != nullptr && file->import.has_span() && depth < 2 * limits::import_depth;
         ++depth) {
      Blame& blame = blames_[file];
      if (blame.count++ == 0) blame.first = &fault;
      if (location && blame.causes.size() < most_causes) blame.causes.push_back({*location, fault.message});
      file = analysis_.find_file(*file->import.source);
    }
  }

  void add_imports() {
    for (auto& [file, blame] : blames_) {
      const std::optional<Location> location = location_of(file->import);
      if (!location) continue;
      const std::string first = file_name_of(to_string(blame.first->place));
      const std::string message = fmt::format("this import has {}{} {}: {}", count_of(blame.count, "error"),
                                              blame.count > 1 ? ", the first at" : ", at", first, blame.first->message);
      problems_[location->uri].push_back(
          {location->range, Severity::error, blame.first->code, message, {}, std::move(blame.causes)});
    }
  }

 private:
  // The errors in one file and in those that it imports.
  struct Blame {
    std::size_t count = 0;
    const Fault* first = nullptr;
    std::vector<Problem::Cause> causes;
  };

  static std::string message_of(const Fault& fault) {
    std::string message = fault.message;
    if (!fault.suggestion.empty()) message += fmt::format("\ndid you mean '{}'?", fault.suggestion);
    for (const std::string& note : fault.notes) message += "\n" + note;
    for (const std::string& note : fault.context) message += "\n" + note;
    return message;
  }

  [[nodiscard]] std::optional<Location> location_of(Place place) const {
    const Analysis::File* file = place.source != nullptr ? analysis_.find_shown_file(*place.source) : nullptr;
    if (file == nullptr) return std::nullopt;
    return Location{file->uri, place.has_span() ? analysis_.lines_of(*place.source).range_of(place.span) : Range()};
  }

  const Analysis& analysis_;
  Problems& problems_;
  std::map<std::pair<const Source*, Severity>, std::size_t> counts_;
  std::map<const Analysis::File*, Blame> blames_;
};

}  // namespace

void add_problems(const Analysis& analysis, Problems& problems) {
  Collector collector(analysis, problems);
  for (const Fault& fault : analysis.report().faults()) {
    // The program will run in another environment than the editor.
    if (fault.code != Code::unset_variable) collector.add(fault);
  }
  collector.add_imports();
  const auto key = [](const Problem& problem) { return std::tie(problem.range, problem.message); };
  for (auto& [uri, list] : problems) {
    std::sort(list.begin(), list.end(), [&](const Problem& a, const Problem& b) { return key(a) < key(b); });
    const auto is_same = [&](const Problem& a, const Problem& b) { return key(a) == key(b); };
    list.erase(std::unique(list.begin(), list.end(), is_same), list.end());
  }
}

}  // namespace bootstrap::detail::lsp
