// bind: definitions in, a Schedule out.
//
// It fits each value to a parameter of the catalog's classes, and adds a node with its steps and edges for each
// definition. It knows nothing of files, imports or formats, and runs no user code but converters.
#pragma once

#include "bind/calls.hpp"
#include "bind/shortcuts.hpp"
#include "bind/targets.hpp"
#include "plan/select.hpp"

namespace bootstrap::detail {

class Binder {
 public:
  // Without `may_leave_out`, only a node on demand can excuse a fault. `outer` may be null.
  Binder(Schedule& schedule, ClassFinder classes, const VisibleNames& names, const Scope* outer, bool may_leave_out,
         Report& report);

  // Makes room for the definitions of a file.
  void expect(const FileSizes& sizes);
  // Its values are then resolved, but for a plain reference to a definition, and those of its `construct` are in the
  // order in which they were taken.
  void bind(Definition& definition);
  [[nodiscard]] std::span<const StraySetting> stray_settings() const { return calls_.stray_settings(); }
  void finish(const std::optional<std::vector<std::string>>& only, bool names_are_complete);

 private:
  void add_sources(const Definition& definition);
  void add_uses(Definition& definition);
  void object(Definition& definition);
  void from_target(Definition& definition);
  void add_items(Definition& definition, Subject& subject);
  void needs(Definition& definition, const Item& item);
  void describe_object(const Definition& definition, const Subject& subject);
  void value(Definition& definition);
  Vocabulary::Choice choose_class(const Definition& definition);
  void replace(std::uint32_t slot, const GivenObject& object, Place place);
  void report_excusable(Fault fault);

  Schedule& schedule_;
  ClassFinder classes_;
  Report& report_;
  MemberFinder members_;
  Roster roster_;
  ObjectResolver objects_;
  PlainCalls plain_;
  CallBinder calls_;
  TargetBinder targets_;
  bool may_leave_out_;
  std::vector<ExcusableFault> excusable_;
};

}  // namespace bootstrap::detail
