#include "run/properties.hpp"

#include "erasure/frame.hpp"
#include "reflect/explain.hpp"
#include "support/exceptions.hpp"

namespace bootstrap {
namespace detail {

void deliver(const Operand& value, const Schedule& schedule, Store& store, Frame& frame, const Receiver& receiver) {
  Matcher matcher(*schedule.catalog, schedule.objects, store, Matcher::Takes::many_times);
  Match match;
  if (!matcher.match_alone(value, receiver.parameter, match)) {
    const Explainer explainer(*schedule.catalog, schedule.objects, schedule.names);
    Report report;
    for (const Mismatch& mismatch : matcher.findings().mismatches) report.add(explainer.explain(mismatch));
    throw Error(report.diagnostics());
  }
  try {
    const bool is_late = matcher.findings().has_late_values;
    receiver.receive(receiver.result, is_late ? *frame.resolve({&match.argument, 1}) : match.argument, frame);
  } catch (...) {
    rethrow_if_fatal();
    const Fault fault(Code::bad_value, value.place, store.secrets.hide_in(describe_current_exception()));
    std::throw_with_nested(Error({to_diagnostic(fault)}));
  }
}

}  // namespace detail

std::string_view Property::name() const noexcept { return pending_->property->name; }

bool Property::is_literal() const noexcept { return pending_->property->value.is_literal(); }

void Property::convert(const detail::Receiver& receiver) const {
  detail::deliver(pending_->property->value, *pending_->schedule, *pending_->store, *frame_, receiver);
}

}  // namespace bootstrap
