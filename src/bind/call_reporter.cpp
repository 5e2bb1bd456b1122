#include "bind/call_reporter.hpp"

#include <algorithm>

#include "plan/secrets.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

// Arguments run to the next item keyword, so one that is misspelt reads as more arguments than the method takes.
std::optional<Fault> misspelt_keyword(const Overloads& overloads, const Call& call) {
  for (std::size_t count = 0; count < call.operands.size(); ++count) {
    const Operand& word = call.operands[count];
    if (word.kind != Operand::Kind::word || word.origin != nullptr) continue;
    Nearest nearest(word.text);
    for (const std::string_view keyword : {"with", "construct", "call", "finally", "end"}) nearest.consider(keyword);
    const std::string& meant = nearest.best();
    if (meant.empty() || meant == word.text) continue;
    if (equal_ignoring_case(word.text, meant)) {
      return Fault(Code::syntax, word.place, fmt::format("keywords are lower case, and {} is not", quote(word.text)))
          .suggest(meant);
    }
    const auto ends_here = [count](const Action* action) { return action->function->arity == count; };
    if (count + 1 < call.operands.size() && std::any_of(overloads.begin(), overloads.end(), ends_here)) {
      return Fault(Code::syntax, word.place, fmt::format("expected the next item, found {}", quote(word.text)))
          .suggest(meant);
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> field_names(const Class& type, const Call& call) {
  std::vector<std::string> names;
  if (call.labels.empty() && call.operands.size() <= type.declaration()->fields.size()) return names;
  for (const Routine& field : type.declaration()->fields) {
    if (!field.name.empty()) names.push_back(field.name);
  }
  return names;
}

void CallReporter::construction(const Class& type, const Overloads& constructors, bool is_factory, const Call& call,
                                const Dialect& dialect) {
  if (!constructors.empty())
    return mismatch(constructors, call, (is_factory ? "factory of " : "constructor of ") + type.name(), dialect);
  Fault& fault = report_.error(Code::no_overload, call.place, type.name() + " has no registered constructor");
  note_left_out(fault, type, {});
  for (const auto& factory : type.members().factories)
    fault.note("it has the factory " + signature_of(*factory.second.front()));
  if (type.members().factories.empty()) fault.note("use a class that derives from it, or register constructor<...>()");
}

void CallReporter::fields(const Class& type, const Call& call, const Dialect& dialect) {
  std::vector<std::size_t> positions;
  const std::vector<std::string> names = field_names(type, call);
  if (assign_positions(call, names, type.members().fields.ordered, positions)) {
    for (const Mismatch& one : resolver_.findings().mismatches)
      report({explainer_of(schedule_).explain(one), &one}, dialect);
    return;
  }
  const std::string what = "aggregate " + type.name();
  std::vector<CallFault> faults = explain_labels(call, names, what);
  for (CallFault& fault : faults) report(std::move(fault), dialect);
  if (!faults.empty()) return;
  report_
      .error(Code::no_overload, call.place,
             fmt::format("the {} cannot take {}", what, count_of(call.operands.size(), "value")))
      .note("its fields are: " + join(names, ", "));
}

void CallReporter::method(const Class& type, const Overloads& overloads, const Call& call, const Dialect& dialect) {
  if (std::optional<Fault> fault = resolver_.attempts().empty() ? misspelt_keyword(overloads, call) : std::nullopt) {
    report_.add(std::move(*fault));
  } else {
    mismatch(overloads, call, fmt::format("method {} of {}", quote(call.name), type.name()), dialect);
  }
}

void CallReporter::mismatch(const Overloads& overloads, const Call& call, const std::string& what,
                            const Dialect& dialect) {
  for (CallFault& fault : explain_call(resolver_, overloads, call, what, explainer_of(schedule_)))
    report(std::move(fault), dialect);
}

void CallReporter::report(CallFault fault, const Dialect& dialect) {
  if (fault.cause != nullptr && fault.cause->operand.is_literal()) {
    const Operand& literal = fault.cause->operand;
    // One wrong `let` is one fault, however often it is used.
    if (literal.origin != nullptr && !reported_values_.emplace(literal.origin, fault.cause->type).second) return;
    if (literal.origin == nullptr) advise_reference(fault.fault, literal, *fault.cause->type, dialect);
  }
  report_.add(std::move(fault.fault));
}

// For text that was perhaps meant as a name.
void CallReporter::advise_reference(Fault& fault, const Operand& literal, const Type& wanted,
                                    const Dialect& dialect) const {
  const std::string_view prefix = dialect.reference_prefix();
  if (wanted.form == Form::callback) return;
  if (names_.find(literal.text) || (literal.text.starts_with("all<") && literal.text.ends_with('>'))) {
    if (prefix.empty()) {
      fault.note(fmt::format("this is text; for what is named {}, write a reference", quote(literal.text)));
    } else if (literal.kind == Operand::Kind::word) {
      fault.suggest(std::string(prefix).append(literal.text));
    }
  } else if (wanted.kind == Kind::object && literal.kind == Operand::Kind::word && report_.wants_advice()) {
    const std::string meant = nearest_name(literal.text, {&schedule_.names}, Binding::Kind::object);
    if (!meant.empty()) fault.note(fmt::format("nothing has this name, but an object is named {}", quote(meant)));
  }
}

}  // namespace bootstrap::detail
