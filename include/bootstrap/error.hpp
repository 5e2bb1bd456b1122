#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace bootstrap {

/// An error stops a load; a warning does not.
enum class Severity : std::uint8_t { error, warning };

/// One fault, as a value that owns its text. Later releases may add fields at the end, so read them by name, not
/// through a structured binding.
struct Diagnostic {
  Severity severity = Severity::error;
  /// A stable name for the kind of fault, such as "unknown-property".
  std::string code;
  /// One line for people. Its wording may change.
  std::string message;
  /// Empty for a fault that lies in no file.
  std::string file;
  /// Both count from 1, columns in characters. Both are 0 for a fault of the whole file.
  std::size_t line = 0;
  std::size_t column = 0;
  /// The source line and a line that underlines the fault, as the report shows them. May be empty.
  std::string excerpt;
  /// What was probably meant in place of the underlined text. May be empty.
  std::string suggestion;
  /// Further lines: candidates, related places and advice.
  std::vector<std::string> notes;
};

/// The diagnostic as a report shows it, ending with a line break.
[[nodiscard]] std::string to_string(const Diagnostic& diagnostic);

/// Every failure of this library, but for `std::bad_alloc`. `what()` is the rendered report. It owns its data.
/// Where user code threw, `std::rethrow_if_nested` gives that exception. Copies share the data, and may be read from
/// many threads. One that was moved from may only be assigned to or destroyed.
class Error : public std::runtime_error {
 public:
  /// An error whose report shows these diagnostics.
  explicit Error(std::vector<Diagnostic> diagnostics);

  /// Errors and warnings, in file order. Valid as long as this error.
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const noexcept { return *diagnostics_; }

 private:
  std::shared_ptr<const std::vector<Diagnostic>> diagnostics_;  // shared, so that copying cannot throw
};

}  // namespace bootstrap
