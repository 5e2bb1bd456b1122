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
  std::vector<std::string> context;  // how the check came to this place; it is shown after the notes
};

Diagnostic to_diagnostic(const Fault& fault);
Diagnostic out_of_memory_diagnostic();

[[noreturn]] void fail(const Fault& fault);
[[noreturn]] void fail(Code code, std::string message);

// Knows of text that is checked many times, as the body of a loop is.
class FaultContext {
 public:
  // False for a fault that is not to be reported, such as one that has been before.
  virtual bool admits(const Fault& fault) = 0;
  virtual void annotate(Fault& fault) const = 0;
  [[nodiscard]] virtual bool wants_advice() const = 0;

 protected:
  ~FaultContext() = default;
};

// Collects the faults of a parse or a check.
class Report {
 public:
  // The result is valid until the next fault is added.
  Fault& add(Fault fault);
  Fault& error(Code code, Place place, std::string message);
  Fault& warning(Code code, Place place, std::string message);
  void add_all(const Report& other);

  // It may be null.
  void set_context(FaultContext* context) { context_ = context; }
  // For a fault that is added later, if at all.
  void annotate(Fault& fault) const;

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
  FaultContext* context_ = nullptr;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
};

}  // namespace bootstrap::detail
