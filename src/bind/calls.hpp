#pragma once

#include "bind/autowire.hpp"
#include "bind/call_faults.hpp"
#include "bind/call_reporter.hpp"
#include "bind/objects.hpp"
#include "bind/resolver.hpp"
#include "bind/subject.hpp"
#include "catalog/vocabulary.hpp"
#include "expand/stray_settings.hpp"

namespace bootstrap::detail {

// Chooses the constructor, setter or method for an item, and adds its step and its edges.
class CallBinder {
 public:
  CallBinder(Schedule& schedule, ObjectResolver& objects, MemberFinder& members, Roster& roster,
             const VisibleNames& names, Report& report);

  // The items that follow are of this definition.
  void begin(Definition& definition) {
    definition_ = &definition;
    replaced_lists_.clear();
  }

  void construct(Subject& subject, Item& item, const Vocabulary::Choice& choice);
  // The method of `maker` that gives the object, or null. The item holds the arguments.
  const Action* make(Subject& maker, const Item& item, const MemberGroup& group);
  void property(Subject& subject, Item& item);
  void method(Subject& subject, const Item& item);

  // Those of settings that name no property. A later `let` may have such a name, and a file may be for others too.
  [[nodiscard]] std::span<const StraySetting> stray_settings() const { return stray_settings_; }
  // The slots of the objects with a name.
  [[nodiscard]] std::span<const std::uint32_t> given_away() const { return given_away_; }

 private:
  Call call_of(const Item& item);
  void assign(Subject& subject, Item& item, const Operand& name);
  void set_aside(Item& item, const Class& type, const Operand& name);
  void assign_through_path(Subject& subject, Item& item);
  void skip(const Item& item) {
    objects_.resolve(*definition_, item);
    give_up(item);
  }
  const Action* choose_maker(const Overloads& overloads, const Item& item, const Call& call);
  const Action* choose_fields(const Class& type, const Call& call);
  const Action* choose_setter(const Subject& subject, const MemberGroup::Setters& setters, const Call& call);
  const Action* choose_whole_list(const Subject& subject, const MemberGroup& group, const Call& call);
  const Action* choose_as_list(const Subject& subject, const MemberGroup& group, const Call& call);
  void leave_to_configure(const Item& item, const Operand& value);
  void add_step(Subject& subject, Step::Op op, const Action& action, const Item& item);
  [[nodiscard]] bool lends() const;
  void take_claim(const Claim& claim, const Item& item, bool hands_self, bool hands_self_to_const);
  void give_up(const Item& item) { objects_.add_edges(*definition_, item, Edge::Kind::names); }

  Schedule& schedule_;
  ObjectResolver& objects_;
  MemberFinder& members_;
  const VisibleNames& names_;
  Report& report_;
  Resolver resolver_;
  CallReporter faults_;
  Autowirer autowirer_;
  std::vector<StraySetting> stray_settings_;
  Definition* definition_ = nullptr;
  std::vector<const Setting*> replaced_lists_;  // the overrides that stand for a whole list
  std::vector<std::size_t> positions_;
  std::vector<std::uint32_t> given_away_;
};

}  // namespace bootstrap::detail
