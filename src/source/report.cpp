#include "source/report.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "source/render.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

// A path, or what user code throws, may hold a whole line of a file, however long.
std::string shortened(std::string_view text) {
  constexpr std::size_t most_bytes = 2000;
  constexpr std::size_t characters_of_start = 300;
  constexpr std::size_t bytes_of_end = 150;
  if (text.size() <= most_bytes) return std::string(text);
  std::string_view end = text.substr(text.size() - bytes_of_end);
  while (!end.empty() && is_continuation(end[0])) end.remove_prefix(1);
  return std::string(first_characters(text, characters_of_start)).append("...").append(end);
}

}  // namespace

Fault& Fault::note(std::string text) {
  if (!text.empty()) notes.push_back(std::move(text));
  return *this;
}

Fault& Fault::suggest(std::string replacement) {
  if (!replacement.empty()) suggestion = std::move(replacement);
  return *this;
}

Diagnostic to_diagnostic(const Fault& fault) {
  Diagnostic diagnostic;
  diagnostic.severity = fault.severity;
  diagnostic.code = name_of(fault.code);
  diagnostic.message = shortened(fault.message);
  if (shortened(fault.suggestion) == fault.suggestion) diagnostic.suggestion = fault.suggestion;
  for (const std::string& note : fault.notes) diagnostic.notes.push_back(shortened(note));
  for (const std::string& note : fault.context) diagnostic.notes.push_back(shortened(note));
  const Place place = fault.place.located();
  if (place.source != nullptr) diagnostic.file = place.source->name();
  if (place.has_span()) {
    const Position position = place.source->position(place.span.begin);
    diagnostic.line = position.line;
    diagnostic.column = position.column;
    diagnostic.excerpt = excerpt(place, position.line);
  }
  return diagnostic;
}

Diagnostic out_of_memory_diagnostic() { return to_diagnostic({Code::limit, {}, "out of memory"}); }

void fail(const Fault& fault) { throw Error({to_diagnostic(fault)}); }

void fail(Code code, std::string message) { fail(Fault(code, {}, std::move(message))); }

void Report::annotate(Fault& fault) const {
  if (context_ != nullptr && fault.context.empty()) context_->annotate(fault);
}

Fault& Report::add(Fault fault) {
  if (context_ != nullptr && !context_->admits(fault)) return overflow_ = std::move(fault);
  annotate(fault);
  std::size_t& count = fault.severity == Severity::error ? errors_ : warnings_;
  if (++count > limits::faults_kept) return overflow_ = std::move(fault);
  return faults_.emplace_back(std::move(fault));
}

Fault& Report::error(Code code, Place place, std::string message) { return add({code, place, std::move(message)}); }

Fault& Report::warning(Code code, Place place, std::string message) {
  Fault fault(code, place, std::move(message));
  fault.severity = Severity::warning;
  return add(std::move(fault));
}

void Report::add_all(const Report& other) {
  for (const Fault& fault : other.faults_) add(fault);
}

bool Report::wants_advice() const {
  return errors_ <= limits::faults_shown && (context_ == nullptr || context_->wants_advice());
}

bool Report::wants_warnings() const { return warnings_ < limits::faults_kept; }

std::vector<Diagnostic> Report::diagnostics() const {
  std::unordered_map<const Source*, std::size_t> file_order;
  std::vector<std::tuple<std::size_t, std::uint32_t, std::size_t>> order;
  order.reserve(faults_.size());
  for (const Fault& fault : faults_) {
    const Place place = fault.place.located();
    const std::size_t file = file_order.try_emplace(place.source, file_order.size()).first->second;
    order.emplace_back(file, place.span.begin, order.size());
  }
  std::sort(order.begin(), order.end());
  std::vector<Diagnostic> result;
  result.reserve(order.size());
  std::set<std::tuple<std::size_t, std::uint32_t, std::string_view>> seen;
  for (const auto& [file, offset, index] : order) {
    if (seen.emplace(file, offset, faults_[index].message).second) result.push_back(to_diagnostic(faults_[index]));
  }
  return result;
}

}  // namespace bootstrap::detail
