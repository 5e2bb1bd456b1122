// Says why a call, or the look-up of a member, failed.
#pragma once

#include <string>
#include <vector>

#include "bind/resolver.hpp"
#include "fit/explain.hpp"

namespace bootstrap::detail {

struct CallFault {
  Fault fault;
  const Mismatch* cause = nullptr;  // where one value is to blame
};

// After the resolver found no winner among `overloads`. `what` is "constructor of Pool" or "'size' of Pool".
std::vector<CallFault> explain_call(const Resolver& resolver, const Overloads& overloads, const Call& call,
                                    std::string_view what, const Explainer& explainer);

// For arguments that `assign_positions` refuses because of a label. Empty if the labels are not the reason.
std::vector<CallFault> explain_labels(const Call& call, std::span<const std::string> names, std::string_view what);

// Tells of the overloads of that name that are missing, as the file may mean one of them. Empty for constructors.
void note_left_out(Fault& fault, const Class& type, std::string_view member);

// `code` says what was looked for: a property, a method, or a member to read.
Fault unknown_member(Code code, const Class& type, std::string_view name, Place place);

// The same for a type that has no registered class.
Fault unregistered(Code code, const Type& type, std::string_view name, Place place);

Fault ambiguous_member(const Action& action, const Class& type, Place place);

}  // namespace bootstrap::detail
