#include "bind/call_faults.hpp"

#include <algorithm>

#include "catalog/spelling.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

// Sorted, so that the order of registration does not show.
void note_sorted(Fault& fault, std::vector<std::string> notes) {
  std::sort(notes.begin(), notes.end());
  notes.erase(std::unique(notes.begin(), notes.end()), notes.end());
  for (std::string& note : notes) fault.note(std::move(note));
}

std::string candidate(const Action& action) { return "candidate: " + signature_of(action); }

Place place_of_values(const Call& call) { return call.operands.size() == 1 ? call.operands[0].place : call.place; }

Fault explain_tie(const Resolver& resolver, const Call& call, std::string_view what) {
  Fault fault(
      Code::ambiguous_overload, place_of_values(call),
      fmt::format("ambiguous call: {} of the {} fit equally well", count_of(resolver.tied().size(), "overload"), what));
  std::vector<std::string> notes;
  for (const Action* action : resolver.tied()) {
    notes.push_back(candidate(*action) + (action->distance > 0 ? " of " + action->owner->name() : ""));
  }
  note_sorted(fault, std::move(notes));
  return fault.note("register one of them under a name of its own");
}

// Of the two ways to set a sequence field, the one that the file seems to mean.
const Resolver::Attempt* only_attempt(const Resolver& resolver, const Call& call) {
  const std::vector<Resolver::Attempt>& attempts = resolver.attempts();
  if (attempts.size() == 1) return attempts.data();
  if (attempts.size() != 2 || attempts[1].action->role != Action::Role::append) return nullptr;
  const Resolver::Attempt& assign = attempts[0];
  const Operand& value = call.operands[0];
  const std::string_view text = trim(value.text);
  const bool is_list = value.kind == Operand::Kind::list || text.starts_with('[') || text.starts_with('@');
  return is_list || attempts[1].first_mismatch == attempts[1].end_mismatch ? &assign : &attempts[1];
}

std::span<const Mismatch> mismatches_of(const Resolver& resolver, const Resolver::Attempt& attempt) {
  return std::span(resolver.findings().mismatches)
      .subspan(attempt.first_mismatch, attempt.end_mismatch - attempt.first_mismatch);
}

CallFault explain_no_overload(const Resolver& resolver, const Overloads& overloads, const Call& call,
                              std::string_view what, const Explainer& explainer) {
  const std::size_t count = call.operands.size();
  const bool wrong_count = std::none_of(overloads.begin(), overloads.end(),
                                        [&](const Action* action) { return action->function->arity == count; });
  const bool blames_one = !wrong_count && count == 1;
  CallFault result{{Code::no_overload, blames_one ? call.operands[0].place : call.place,
                    wrong_count ? fmt::format("the {} cannot take {}", what, count_of(count, "value"))
                                : fmt::format("no overload of the {} accepts {}", what,
                                              blames_one ? explainer.describe(call.operands[0]) : "these values")}};
  std::vector<std::string> notes;
  for (const Action* action : overloads) {
    std::string& note = notes.emplace_back(candidate(*action));
    for (const Resolver::Attempt& attempt : resolver.attempts()) {
      const std::span<const Mismatch> mismatches = mismatches_of(resolver, attempt);
      if (attempt.action != action || mismatches.empty()) continue;
      note += ": " + explainer.explain(mismatches.front()).message;
      if (blames_one && mismatches.front().operand.place.span.begin == call.operands[0].place.span.begin) {
        result.cause = &mismatches.front();
      }
    }
  }
  note_sorted(result.fault, std::move(notes));
  for (const Operand& operand : call.operands.first(std::min<std::size_t>(count, 10))) {
    note_origin(result.fault, operand.origin);
  }
  return result;
}

const std::string& name_in(const MemberGroup& group, Code code) {
  if (code == Code::unknown_property) return group.property_name;
  return code == Code::unknown_method ? group.method_name : group.reader_name;
}

}  // namespace

std::vector<CallFault> explain_labels(const Call& call, std::span<const std::string> names, std::string_view what) {
  std::vector<CallFault> faults;
  std::vector<std::string> seen;
  for (const Label& label : call.labels) {
    if (label.name.empty()) continue;
    const std::string wanted = folded(label.name);
    if (std::none_of(names.begin(), names.end(), [&](const std::string& name) { return folded(name) == wanted; })) {
      Nearest nearest(label.name);
      for (const std::string& name : names) nearest.consider(name);
      Fault fault(Code::unknown_parameter, label.place,
                  fmt::format("the {} has no parameter {}", what, quote(label.name)));
      fault.suggest(nearest.best());
      if (nearest.best().empty()) {
        fault.note(names.empty() ? "no names are registered for its parameters" : "the names are: " + join(names, ", "))
            .note("if it is a value that ends with a colon, put it in quotes");
      }
      faults.push_back({std::move(fault)});
    } else if (std::find(seen.begin(), seen.end(), wanted) != seen.end()) {
      faults.push_back({{Code::duplicate_key, label.place, fmt::format("{} has a value already", quote(label.name))}});
    } else {
      seen.push_back(wanted);
    }
  }
  return faults;
}

std::vector<CallFault> explain_call(const Resolver& resolver, const Overloads& overloads, const Call& call,
                                    std::string_view what, const Explainer& explainer) {
  if (resolver.is_tie()) return {{explain_tie(resolver, call, what)}};

  std::vector<std::string> names;
  for (const Action* action : overloads) {
    names.insert(names.end(), action->routine->parameter_names.begin(), action->routine->parameter_names.end());
  }
  std::erase(names, "");
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  std::vector<CallFault> faults = explain_labels(call, names, what);
  if (!faults.empty()) return faults;

  if (const Resolver::Attempt* attempt = only_attempt(resolver, call)) {
    for (const Mismatch& mismatch : mismatches_of(resolver, *attempt)) {
      faults.push_back({explainer.explain(mismatch), &mismatch});
      if (mismatch.field == nullptr) faults.back().fault.note("for " + signature_of(*attempt->action));
    }
  }
  if (faults.empty()) faults.push_back(explain_no_overload(resolver, overloads, call, what, explainer));
  if (!overloads.empty()) note_left_out(faults.back().fault, *overloads[0]->owner, overloads[0]->routine->name);
  return faults;
}

void note_left_out(Fault& fault, const Class& type, std::string_view member) {
  for (const LeftOut& one : type.declaration()->left_out) {
    if (one.name == member) fault.note(one.note());
  }
}

Fault unknown_member(Code code, const Class& type, std::string_view name, Place place) {
  constexpr std::size_t most_listed = 20;
  const bool is_property = code == Code::unknown_property;
  const bool is_method = code == Code::unknown_method;
  Fault fault(code, place,
              fmt::format("{} has no {} {}", type.name(),
                          is_property ? "property"
                          : is_method ? "method"
                                      : "readable member",
                          quote(name)));
  if (const MemberGroup* group = type.members().find(name)) {
    for (const LeftOut* member : group->left_out) fault.note(member->note());
    if (!group->methods.empty()) {
      return fault.note(fmt::format("{} is a method; use it with 'call'", signature_of(*group->methods.front())));
    }
    if (group->has_setters()) return fault.note("it is a property; set it with 'with'");
    if (!group->readers[0].empty() && group->readers[0].front()->role == Action::Role::read) {
      return fault.note("that field cannot be assigned");
    }
    if (!group->left_out.empty()) return fault;
    if (group->has_unusable) {
      return fault
          .note(
              "it is registered, but no file can use it: it has a type such as void*, char*, a C array or a function "
              "pointer, or is a method for rvalues")
          .note("register a lambda that takes other parameters, with method(name, lambda)");
    }
  }
  Nearest nearest(name);
  std::vector<std::string> names;
  for (const auto& entry : type.members().by_name) {
    const std::string& known = name_in(entry.second, code);
    if (!known.empty()) nearest.consider(names.emplace_back(known));
  }
  if (!nearest.best().empty() || names.empty()) return fault.suggest(nearest.best());
  std::sort(names.begin(), names.end());
  if (names.size() > most_listed) {
    names.resize(most_listed);
    names.emplace_back("...");
  }
  return fault.note("it has: " + join(names, ", "));
}

Fault unregistered(Code code, const Type& type, std::string_view name, Place place) {
  return Fault(code, place, fmt::format("{} has no member {}", spelled(type), quote(name)))
      .note(type.kind == Kind::object ? "the class is not registered" : "");
}

Fault ambiguous_member(const Action& action, const Class& type, Place place) {
  return Fault(Code::ambiguous_base, place,
               fmt::format("{} belongs to {}, which is an ambiguous base of {}", quote(action.routine->name),
                           action.owner->name(), type.name()))
      .note("the class inherits it more than once, without virtual inheritance");
}

}  // namespace bootstrap::detail
