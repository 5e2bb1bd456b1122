#pragma once

#include <bootstrap/error.hpp>
#include <span>
#include <string>
#include <vector>

#include "source/codes.hpp"
#include "source/source.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail {

// A diagnostic that still points into its Source.
struct Fault {
  Fault() = default;
  Fault(Code fault_code, Place where, std::string text) : code(fault_code), place(where), message(std::move(text)) {}

  // Both ignore empty text.
  Fault& note(std::string text);
  Fault& suggest(std::string replacement);

  Severity severity = Severity::error;
  Code code = Code::syntax;
  Place place;
  std::string message;
  std::string suggestion;
  std::vector<std::string> notes;
};

Diagnostic to_diagnostic(const Fault& fault);

[[noreturn]] void fail(const Fault& fault);
[[noreturn]] void fail(Code code, std::string message);

// Collects the faults of a parse or a check.
class Report {
 public:
  // The result is valid until the next fault is added.
  Fault& add(Fault fault);
  Fault& error(Code code, Place place, std::string message);
  Fault& warning(Code code, Place place, std::string message);
  void add_all(const Report& other);

  [[nodiscard]] bool has_errors() const { return errors_ > 0; }
  [[nodiscard]] std::size_t error_count() const { return errors_; }
  // False once errors are no longer shown, and searching for advice would only cost time.
  [[nodiscard]] bool wants_advice() const;
  // True once errors are no longer kept, and going on is of no use.
  [[nodiscard]] bool is_full() const { return errors_ >= limits::faults_kept; }
  [[nodiscard]] bool wants_warnings() const;
  [[nodiscard]] const std::vector<Fault>& faults() const { return faults_; }
  [[nodiscard]] std::span<Fault> faults() { return faults_; }

  // File by file, and in each by position. A fault in text that is used several times, as a parent bean is, comes once.
  [[nodiscard]] std::vector<Diagnostic> diagnostics() const;

 private:
  std::vector<Fault> faults_;
  Fault overflow_;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
};

}  // namespace bootstrap::detail
