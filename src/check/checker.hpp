#pragma once

#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "check/call_faults.hpp"
#include "check/check.hpp"
#include "check/name_cache.hpp"
#include "check/override_index.hpp"
#include "check/pruner.hpp"
#include "check/resolver.hpp"
#include "check/transcript.hpp"
#include "compute/syllad/engine.hpp"
#include "formats/circumstances.hpp"

namespace bootstrap::detail {

// One pass over the commands that writes a Schedule and a Report. The statements are in checker.cpp, objects in
// objects.cpp, values in values.cpp, names in names.cpp, imports in imports.cpp, computed values in computed.cpp,
// Spring's placeholders in placeholders.cpp, and quicker ways through the commonest commands in shortcuts.hpp.
class Checker {
 public:
  Checker(Schedule& schedule, Report& report, const Vocabulary& vocabulary, const Scope* scope,
          const Overrides& overrides, Purpose purpose, Editor* editor = nullptr);

  void check(std::span<const CommandList* const> files);
  void transcribe(std::span<const CommandList* const> files, Transcript& transcript);
  [[nodiscard]] std::optional<int> exit_status() const { return engine_ ? engine_->exit_status() : std::nullopt; }

 private:
  // A file that is being checked.
  struct Unit {
    const CommandList* list;
    Unit* importer;
    std::size_t depth;
    std::vector<Symbol> symbols{};       // the schedule's for each of the file's; empty where they are the same
    std::vector<std::uint32_t> slots{};  // of each of its objects so far
    std::string identity{};              // of the file on disk, once an import has needed it
    std::string_view secret_of{};        // the environment variable that its path came from
    const Command* command = nullptr;
    std::optional<std::unordered_map<Symbol, const Command*>> definitions{};  // made for the first fault
    std::unordered_set<Symbol> early_uses{};  // names that have been reported as used before their definition
  };

  // The object whose commands are being checked.
  struct Subject {
    const Class* type = nullptr;  // null if a fault hides it
    std::uint32_t slot = 0;
    bool is_configurable = false;
    bool takes_shortcuts = false;
    bool needs_sharing = false;
    bool has_finally = false;
    bool is_const = false;
  };

  void check_file(const CommandList& list, std::string identity, std::string_view secret_of = {});
  void take_remarks(const Remarks& remarks);
  void begin_definition(Pruner::Role role, bool is_lazy = false);
  void let_statement(const Command& command);
  void define_let(Symbol name, Place place, Operand value);
  void finish();

  void import_statement(const Command& command);
  bool may_import(const std::string& identity, const std::string& name, Place place);
  void import_root(const CommandList& list, bool is_alone);
  [[nodiscard]] std::string identify(const std::string& path) const;
  [[nodiscard]] Circumstances circumstances();

  const Command* object(const Command* first);
  Vocabulary::Choice choose_class(const Command& construct);
  void construct(Subject& subject, const Command& command, const Vocabulary::Choice& choice);
  const Action* choose_fields(const Class& type, const Call& call);
  void report_fields(const Class& type, const Call& call);
  void overridden_properties(Subject& subject, std::span<const Command> withs, const Command& bind);
  void property(Subject& subject, Symbol name, Span span, const Operand& value, bool replaces_list = false);
  const Action* choose_setter(const Subject& subject, const MemberGroup& group, const Call& call);
  [[nodiscard]] bool is_whole_list(const Value& value) const;
  void hold_for_configure(const Operand& value);
  void method(Subject& subject, const Command& command);
  void configure(const Subject& subject, Span span);
  void add_step(Subject& subject, Step::Op op, const Action& action, Span span);
  void report_call(const Overloads& overloads, const Call& call, const std::string& what);
  void report(CallFault fault);
  void transcribe_item(Command::Op op, Symbol name, const Call& call);
  void transcribe_construction(const Class& type, Symbol name, const Call& call, const Action* constructor);

  bool plain_construction(const Subject& subject, const Command& command, const Vocabulary::Choice& choice);
  bool plain_property(const Subject& subject, const Command& command);
  bool plain_call(const Subject& subject, const Command& command);
  bool plain_step(Step::Op op, const Action* action, const Command& command, std::span<const Value> values);
  bool plain_argument(const Value& value, Parameter parameter, Argument& result);

  const MemberGroup* members_named(const Class& type, Symbol name) {
    return members_.get(&type, name, [&] { return type.members().find(schedule_.names[name]); });
  }

  Operand evaluate(const Value& value);
  Operand evaluate_compound(const Value& value);
  Call evaluate_arguments(const Command& command);
  Operand nested_object(const Value& value);
  Operand collection(const Value& value);
  Operand environment_value(const Value& value);
  std::optional<Operand> from_environment(std::string_view variable, std::string_view shown_as, Place place);
  Operand unset_value(std::string_view variable, Place place);
  Operand placeholder_value(const Value& value);
  Operand joined_value(const Value& value);
  Operand read_member(const Operand& object, const Value& name, bool is_last);
  const Action* choose_reader(const ObjectInfo& object, const Value& name);
  Operand setting_value(const Setting& setting, Place place);
  void drop_objects_in(const Value& value);
  void check_names_in(const Value& value);
  std::uint32_t add_slot();

  class Definitions;
  syllad::Engine& engine();
  Operand computed_value(const Value& value);
  bool keep_computed(const Datum& datum, Place place);
  void run_script(const CommandList& script);

  void bind(Symbol name, Place place, Binding binding);
  Operand reference(const Value& value);
  Operand borrow(const Operand& operand, const Earlier& earlier);
  void advise_reference(Fault& fault, const Operand& literal, const Type& wanted) const;
  void warn_of_bare_word(std::string_view word, Place place);
  void warn_of_bare_words(const Operand& value);
  [[nodiscard]] bool may_be_slip(std::string_view word) const;
  void hide_what_is_given_away();
  void report_unknown_reference(const Value& value);
  [[nodiscard]] bool is_bound(std::string_view name) const;

  [[nodiscard]] Symbol global(Symbol symbol) const { return unit_->symbols.empty() ? symbol : unit_->symbols[symbol]; }
  [[nodiscard]] Place place_of(Span span) const { return unit_->list->place_of(span); }
  [[nodiscard]] std::uint32_t current_definition() const { return narrow(schedule_.definitions.size() - 1); }
  [[nodiscard]] Explainer explainer() const { return {*vocabulary_.catalog, schedule_.objects, schedule_.names}; }
  Symbol intern(std::string_view lasting_name);
  void report_excusable(Fault fault);

  Schedule& schedule_;
  Report& report_;
  const Vocabulary& vocabulary_;
  const Scope* scope_;
  const Overrides& options_;
  OverrideIndex overrides_;
  std::optional<Pruner> pruner_;
  Resolver resolver_;
  Transcript* transcript_ = nullptr;

  Purpose purpose_;
  Editor* editor_;                                    // may be null
  std::optional<syllad::Engine> engine_;              // made for the first computed value
  std::unordered_map<Symbol, Binding> script_names_;  // each is a script's for as long as it has this binding
  std::set<std::pair<const Source*, std::uint32_t>> script_globals_;
  std::size_t computed_bytes_ = 0;
  std::size_t copying_steps_ = 0;

  Unit* unit_ = nullptr;
  std::unordered_set<std::string> imported_;
  bool names_are_complete_ = true;  // no fault has hidden a part that may define more
  std::unordered_set<Symbol> skipped_words_;
  std::unordered_map<Symbol, std::string_view> absences_;
  std::vector<std::string> known_profiles_;
  Secrets secret_names_;
  bool in_let_ = false;
  bool keeps_lists_ = false;  // the operands of this definition are needed after it
  Arena scratch_;             // for those that are not
  std::size_t unknown_classes_ = 0;

  NameCache<Vocabulary::Choice> classes_;
  NameCache<const MemberGroup*> members_;
  std::unordered_map<Symbol, Operand> borrowed_names_;
  std::unordered_map<const Operand*, std::span<const Operand>> borrowed_items_;
  std::set<std::pair<const Origin*, const Type*>> reported_values_;
  std::vector<Operand> operands_;
  std::vector<Label> labels_;
  std::vector<std::size_t> positions_;
  std::vector<std::uint32_t> given_away_;  // the slots with a name
};

inline bool Checker::may_be_slip(std::string_view word) const {
  return (!schedule_.lets.empty() && schedule_.find(word).kind == Binding::Kind::let) ||
         (scope_ != nullptr && scope_->find(word)) || word.find('$') != std::string_view::npos;
}

inline Operand Checker::evaluate(const Value& value) {
  if (value.kind > Value::Kind::quoted)
    return value.kind == Value::Kind::reference ? reference(value) : evaluate_compound(value);
  Operand operand;
  operand.kind = value.kind == Value::Kind::word ? Operand::Kind::word : Operand::Kind::quoted;
  operand.is_constant = true;
  operand.text = unit_->list->text_of(value);
  operand.place = place_of(value.span);
  return operand;
}

}  // namespace bootstrap::detail
