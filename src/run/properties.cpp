#include "run/properties.hpp"

#include "erasure/exceptions.hpp"
#include "erasure/frame.hpp"
#include "plan/secrets.hpp"

namespace bootstrap {
namespace detail {

bool deliver(const Operand& value, const ValueSite& site, Frame& frame, const Receiver& receiver) {
  const Schedule& schedule = *site.schedule;
  Matcher matcher(*schedule.catalog, schedule.objects, *site.storage, Matcher::Takes::many_times);
  Match match;
  if (!matcher.match_alone(value, receiver.parameter, match)) {
    const Explainer explainer = explainer_of(schedule);
    Report report;
    for (const Mismatch& mismatch : matcher.findings().mismatches) report.add(explainer.explain(mismatch));
    throw Error(report.diagnostics());
  }
  try {
    const bool is_late = matcher.findings().has_late_values;
    receiver.receive(receiver.result, is_late ? *frame.resolve({&match.argument, 1}) : match.argument, frame);
  } catch (...) {
    rethrow_if_fatal();
    const Secrets secrets = secrets_near(schedule, site.node, site.scope->schedules());
    const Fault fault(Code::bad_value, value.place, secrets.hide_in(describe_current_exception()));
    std::throw_with_nested(Error({to_diagnostic(fault)}));
  }
  return matcher.findings().lends;
}

}  // namespace detail

std::string_view Property::name() const noexcept { return pending_->property->name; }

bool Property::is_literal() const noexcept { return pending_->property->value.is_literal(); }

void Property::convert(const detail::Receiver& receiver) const {
  detail::deliver(pending_->property->value, pending_->site, *frame_, receiver);
}

}  // namespace bootstrap
