#include "bind/unused.hpp"

#include "bind/call_faults.hpp"

namespace bootstrap::detail {

namespace {

void warn_of_unused(Fault fault, Report& report) {
  fault.severity = Severity::warning;
  report.add(std::move(fault.note("this load does not use that part of the file")));
}

// What it should have been looked up as, if the class lacks it.
std::optional<Code> find_lack(const Class& type, bool is_configurable, const UnusedObject::Member& member) {
  static const MemberGroup none;
  const MemberGroup* const found = type.members().find(member.name);
  const MemberGroup& group = found != nullptr ? *found : none;
  if (member.op == Command::Op::with)
    return is_configurable || group.has_setters() ? std::nullopt : std::optional(Code::unknown_property);
  if (!group.methods.empty()) return std::nullopt;
  if (member.op != Command::Op::needs) return Code::unknown_method;
  // A Configurable's product has other members.
  return is_configurable || !group.readers[0].empty() || !group.readers[1].empty()
             ? std::nullopt
             : std::optional(Code::unknown_member);
}

}  // namespace

void check_unused(std::span<const UnusedObject> objects, const Vocabulary& vocabulary, const Schedule& schedule,
                  Report& report) {
  // Each costs a search for a near name.
  std::size_t warnings = 0;
  for (const UnusedObject& object : objects) {
    if (warnings >= limits::faults_shown) return;
    Vocabulary::Choice choice =
        !object.class_name.empty() ? vocabulary.choose(object.class_name) : Vocabulary::Choice();
    if (object.node != no_node && !schedule.graph[object.node].is_replaced)
      choice.type = schedule.objects[schedule.slot_of(object.node)].registered;
    if (choice.type == nullptr) {
      if (object.class_name.empty() || object.place.source == nullptr ||
          (object.may_be_base && vocabulary.find_type(object.class_name) != nullptr))
        continue;
      warn_of_unused(vocabulary.explain(object.class_name, object.place, true), report);
      ++warnings;
      continue;
    }
    // By its name, a Configurable stands for its product.
    if (choice.is_configurable && object.place.source == nullptr) continue;
    for (const UnusedObject::Member& member : object.members) {
      const std::optional<Code> lack = find_lack(*choice.type, choice.is_configurable, member);
      if (lack && warnings++ < limits::faults_shown)
        warn_of_unused(unknown_member(*lack, *choice.type, member.name, member.place), report);
    }
  }
}

}  // namespace bootstrap::detail
