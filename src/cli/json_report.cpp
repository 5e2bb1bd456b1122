#include "cli/json_report.hpp"

#include <nlohmann/json.hpp>

namespace bootstrap::detail::cli {

std::string to_json(std::span<const Diagnostic> diagnostics) {
  using Entry = nlohmann::ordered_json;
  Entry report = Entry::array();
  for (const Diagnostic& diagnostic : diagnostics) {
    Entry& entry = report.emplace_back();
    entry["severity"] = diagnostic.severity == Severity::error ? "error" : "warning";
    entry["code"] = diagnostic.code;
    entry["message"] = diagnostic.message;
    entry["file"] = diagnostic.file.empty() ? Entry() : Entry(diagnostic.file);
    entry["line"] = diagnostic.line == 0 ? Entry() : Entry(diagnostic.line);
    entry["column"] = diagnostic.line == 0 ? Entry() : Entry(diagnostic.column);
    entry["suggestion"] = diagnostic.suggestion.empty() ? Entry() : Entry(diagnostic.suggestion);
    entry["notes"] = diagnostic.notes;
  }
  // As ASCII, so that no control character reaches a terminal. A file's name need not be UTF-8.
  return report.dump(2, ' ', true, Entry::error_handler_t::replace) + "\n";
}

}  // namespace bootstrap::detail::cli
