#include "cli/json_report.hpp"

#include <nlohmann/json.hpp>

namespace bootstrap::detail::cli {

std::string to_json(std::span<const Diagnostic> diagnostics) {
  using JsonValue = nlohmann::ordered_json;
  JsonValue report = JsonValue::array();
  for (const Diagnostic& diagnostic : diagnostics) {
    JsonValue& entry = report.emplace_back();
    entry["severity"] = diagnostic.severity == Severity::error ? "error" : "warning";
    entry["code"] = diagnostic.code;
    entry["message"] = diagnostic.message;
    entry["file"] = diagnostic.file.empty() ? JsonValue() : JsonValue(diagnostic.file);
    entry["line"] = diagnostic.line == 0 ? JsonValue() : JsonValue(diagnostic.line);
    entry["column"] = diagnostic.line == 0 ? JsonValue() : JsonValue(diagnostic.column);
    entry["suggestion"] = diagnostic.suggestion.empty() ? JsonValue() : JsonValue(diagnostic.suggestion);
    entry["notes"] = diagnostic.notes;
  }
  // As ASCII, so that no control character reaches a terminal. A file's name need not be UTF-8.
  return report.dump(2, ' ', true, JsonValue::error_handler_t::replace) + "\n";
}

}  // namespace bootstrap::detail::cli
