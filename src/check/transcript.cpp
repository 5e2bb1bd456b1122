#include "check/transcript.hpp"

#include "check/checker.hpp"

namespace bootstrap::detail {

Checked transcribe(std::span<const CommandList* const> files, const Vocabulary& vocabulary, const Overrides& overrides,
                   Transcript& transcript) {
  Checked checked{std::make_shared<Schedule>(), {}};
  Checker(*checked.schedule, checked.report, vocabulary, nullptr, overrides, Purpose::check)
      .transcribe(files, transcript);
  return checked;
}

void Checker::transcribe(std::span<const CommandList* const> files, Transcript& transcript) {
  transcript_ = &transcript;
  check(files);
  transcript.secret_names = secret_names_;
  if (names_are_complete_) return;
  for (const Fault& fault : transcript.unset_variables) report_.add(fault);
  secret_names_.hide_in(report_);
}

void Checker::transcribe_item(Command::Op op, Symbol name, const Call& call) {
  std::vector<Operand> values(call.operands.begin(), call.operands.end());
  transcript_->items.push_back({op, current_definition(), schedule_.names[name], call.place, std::move(values), {}});
}

// Without a constructor, the values are for the fields of an aggregate.
void Checker::transcribe_construction(const Class& type, Symbol name, const Call& call, const Action* constructor) {
  transcribe_item(Command::Op::construct, name, call);
  std::vector<std::string> names;
  if (constructor != nullptr) {
    names = constructor->routine->parameter_names;
  } else {
    for (const Routine& field : type.declaration()->fields) names.push_back(field.name);
  }
  names.resize(std::max(names.size(), call.operands.size()));
  if (!assign_positions(call, names, names.size(), positions_)) return;
  for (const std::size_t position : positions_) transcript_->items.back().parameter_names.push_back(names[position]);
}

}  // namespace bootstrap::detail
