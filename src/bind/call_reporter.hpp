#pragma once

#include <set>

#include "bind/call_faults.hpp"
#include "expand/visible_names.hpp"
#include "plan/schedule.hpp"

namespace bootstrap::detail {

// Reports why the resolver's latest call found no winner.
class CallReporter {
 public:
  CallReporter(const Schedule& schedule, const Resolver& resolver, const VisibleNames& names, Report& report)
      : schedule_(schedule), resolver_(resolver), names_(names), report_(report) {}

  void construction(const Class& type, const Overloads& constructors, bool is_factory, const Call& call,
                    const Dialect& dialect);
  void fields(const Class& type, const Call& call, const Dialect& dialect);
  void method(const Class& type, const Overloads& overloads, const Call& call, const Dialect& dialect);
  // `what` is "property 'size' of Pool".
  void mismatch(const Overloads& overloads, const Call& call, const std::string& what, const Dialect& dialect);

 private:
  void report(CallFault fault, const Dialect& dialect);
  void advise_reference(Fault& fault, const Operand& literal, const Type& wanted, const Dialect& dialect) const;

  const Schedule& schedule_;
  const Resolver& resolver_;
  const VisibleNames& names_;
  Report& report_;
  std::set<std::pair<const Origin*, const Type*>> reported_values_;
};

// The names of an aggregate's fields, or none where the call does not ask for them.
std::vector<std::string> field_names(const Class& type, const Call& call);

}  // namespace bootstrap::detail
