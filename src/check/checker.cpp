#include "check/checker.hpp"

#include <algorithm>

#include "formats/parse.hpp"

namespace bootstrap::detail {
namespace {

template <class T>
void reserve_more(std::vector<T>& items, std::size_t count) {
  if (items.size() + count > items.capacity()) items.reserve(std::max(items.size() + count, 2 * items.capacity()));
}

}  // namespace

Checked check(std::span<const CommandList* const> files, const Vocabulary& vocabulary, const Scope* scope,
              const Overrides& overrides, Purpose purpose, Editor* editor) {
  Checked checked{std::make_shared<Schedule>(), {}};
  Checker checker(*checked.schedule, checked.report, vocabulary, scope, overrides, purpose, editor);
  checker.check(files);
  checked.exit_status = checker.exit_status();
  return checked;
}

Checker::Checker(Schedule& schedule, Report& report, const Vocabulary& vocabulary, const Scope* scope,
                 const Overrides& overrides, Purpose purpose, Editor* editor)
    : schedule_(schedule),
      report_(report),
      vocabulary_(vocabulary),
      scope_(scope),
      options_(overrides),
      overrides_(overrides),
      resolver_(Matcher(*vocabulary.catalog, schedule.objects, schedule.store, Matcher::Takes::once)),
      purpose_(purpose),
      editor_(editor) {
  schedule.catalog = vocabulary.catalog;
  schedule.on_warning = overrides.on_warning;
  if (!overrides_.is_empty() || overrides.only) pruner_.emplace();
}

void Checker::check(std::span<const CommandList* const> files) {
  for (const CommandList* file : files) import_root(*file, files.size() == 1);
  finish();
}

void Checker::check_file(const CommandList& list, std::string identity, std::string_view secret_of) {
  Unit unit{&list, unit_, unit_ != nullptr ? unit_->depth + 1 : 0};
  unit.identity = std::move(identity);
  unit.secret_of = secret_of;
  unit_ = &unit;
  if (schedule_.sources.empty()) {
    schedule_.names.share(list.symbol_store);
  } else {
    unit.symbols.reserve(list.symbols.size());
    for (Symbol symbol = 0; symbol < list.symbols.size(); ++symbol) {
      unit.symbols.push_back(schedule_.names.intern(list.symbols[symbol]));
    }
  }
  schedule_.bindings.resize(schedule_.names.size());
  schedule_.sources.push_back(list.source);
  schedule_.texts.push_back(list.text_store);
  reserve_more(schedule_.definitions, list.object_count + 1);
  reserve_more(schedule_.objects, list.object_count);
  reserve_more(schedule_.steps, list.commands.size());
  reserve_more(schedule_.arguments, list.values.size());
  unit.slots.reserve(list.object_count);
  report_.add_all(list.report);
  take_remarks(list.remarks);
  if (list.is_script) run_script(list);
  for (const Symbol word : list.skipped_words) skipped_words_.insert(global(word));

  const Command* const end = list.commands.data() + list.commands.size();
  for (unit.command = list.commands.data(); unit.command != end;) {
    if (report_.is_full()) {
      names_are_complete_ = false;
      break;
    }
    if (unit.command->op == Command::Op::construct) {
      unit.command = object(unit.command);
    } else {
      unit.command->op == Command::Op::let ? let_statement(*unit.command) : import_statement(*unit.command);
      ++unit.command;
    }
  }
  names_are_complete_ &= !list.is_partial;
  unit_ = unit.importer;
}

void Checker::take_remarks(const Remarks& remarks) {
  imported_.insert(remarks.files.begin(), remarks.files.end());
  known_profiles_.insert(known_profiles_.end(), remarks.profiles.begin(), remarks.profiles.end());
  for (const std::string& key : remarks.settings) overrides_.take_setting(key);
  for (const auto& [name, what] : remarks.absences) absences_[global(name)] = what;
  secret_names_.add_all(remarks.secrets);
  schedule_.store.secrets.add_all(remarks.secrets);
  if (!remarks.has_lazy_definitions || pruner_) return;
  // With no options to prune by, all that came before is built, as an import is.
  pruner_.emplace();
  for (std::size_t count = schedule_.definitions.size(); count > 0; --count)
    pruner_->add_definition(Pruner::Role::import);
}

void Checker::begin_definition(Pruner::Role role, bool is_lazy) {
  schedule_.definitions.push_back({unit_->list->source.get(), narrow(schedule_.steps.size()),
                                   narrow(schedule_.arguments.size()), narrow(schedule_.objects.size())});
  if (pruner_) pruner_->add_definition(role, is_lazy);
  keeps_lists_ = role == Pruner::Role::let || transcript_ != nullptr;
  scratch_.reuse();
}

void Checker::let_statement(const Command& command) {
  const Symbol symbol = global(command.name);
  const std::string_view name = schedule_.names[symbol];
  const Value& written = unit_->list->values_of(command).front();
  const GivenObject* replacement = overrides_.take_replacement(name);
  const Setting* setting = overrides_.take_setting(name);
  begin_definition(Pruner::Role::let, command.is_lazy);

  Operand value;
  if (replacement == nullptr && setting == nullptr) {
    in_let_ = true;
    value = evaluate(written);
    in_let_ = false;
    warn_of_bare_words(value);
  } else if (replacement != nullptr) {
    drop_objects_in(written);
    value.kind = Operand::Kind::object;
    value.slot = add_slot();
    value.place = place_of(command.span);
    schedule_.give(value.slot, *replacement, report_, value.place);
  } else {
    drop_objects_in(written);
    value = setting_value(*setting, place_of(command.span));
  }
  define_let(symbol, place_of(command.span), value);
}

void Checker::define_let(Symbol name, Place place, Operand value) {
  if (value.origin == nullptr || value.origin->kind != Origin::Kind::setting) {
    value.origin =
        schedule_.store.arena.make(Origin{Origin::Kind::let, schedule_.names[name], value.place, value.origin});
  }
  schedule_.lets.push_back({value, place, current_definition()});
  if (name != no_symbol) bind(name, place, {Binding::Kind::let, narrow(schedule_.lets.size() - 1)});
}

void Checker::finish() {
  schedule_.definitions.push_back(
      {nullptr, narrow(schedule_.steps.size()), narrow(schedule_.arguments.size()), narrow(schedule_.objects.size())});
  // The report may outlive the options, and point into their files.
  for (const Setting& setting : options_.settings) {
    if (setting.place) schedule_.sources.push_back(setting.place->source);
  }
  if (names_are_complete_) overrides_.report_unused(schedule_, report_);
  if (names_are_complete_) report_unknown_profiles(options_.profiles, known_profiles_, report_);
  if (pruner_) pruner_->prune(schedule_, options_.only, names_are_complete_, report_);
  hide_what_is_given_away();
  secret_names_.hide_in(report_);
}

Symbol Checker::intern(std::string_view lasting_name) {
  const Symbol symbol = schedule_.names.intern(lasting_name);
  schedule_.bindings.resize(schedule_.names.size());
  return symbol;
}

void Checker::report_excusable(Fault fault) {
  if (transcript_ != nullptr && fault.code == Code::unset_variable) {
    transcript_->unset_variables.push_back(std::move(fault));
  } else if (pruner_) {
    pruner_->excuse_if_unused(std::move(fault));
  } else {
    report_.add(std::move(fault));
  }
}

}  // namespace bootstrap::detail
