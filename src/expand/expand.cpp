#include "expand/expand.hpp"

#include <algorithm>

#include "expand/bare_words.hpp"
#include "expand/data.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

Expander::Expander(const Input& input, NameTable& names, Storage& storage, Report& report)
    : options_(input.overrides),
      names_(names),
      storage_(storage),
      report_(report),
      visible_(names, input.outer),
      overrides_(input.overrides),
      files_(input.files, {input.formats, input.overrides.profiles, overrides_, names, storage, report, input.editor}),
      unknown_(visible_, files_, report),
      computer_(input.evaluator, visible_, storage.arena, report),
      values_(visible_, unknown_, overrides_, computer_, storage.arena, report) {}

Definition* Expander::next() {
  define_name();
  if (import_) files_.import(*std::exchange(import_, std::nullopt));
  if (report_.is_full()) files_.abandon();
  while (OpenFile* file = files_.current(next_node_)) {
    const CommandList& list = *file->list;
    if (list.is_script) {
      fresh_file_ = nullptr;
      globals_.empty() ? script(*file) : script_global(*file);
      file->is_fresh = !globals_.empty();
      return &definition_;
    }
    fresh_file_ = std::exchange(file->is_fresh, false) ? &list : nullptr;
    if (file->is_finished()) continue;
    switch (const Command& command = *file->command; command.op) {
      case Command::Op::construct:
        object(*file);
        return &definition_;
      case Command::Op::let:
        let(*file, *file->command++);
        return &definition_;
      case Command::Op::import:
        begin(Node::Role::import, *file, *file->command++);
        start_item(command.op, command.span, no_symbol);
        values_.add(list.values_of(command).front());
        import_ = definition_.values.back();
        return &definition_;
      case Command::Op::with:
      case Command::Op::call:
      case Command::Op::finally:
      case Command::Op::needs:
      case Command::Op::bind:
        ++file->command;  // `object` takes these, and no format writes one elsewhere
    }
  }
  return nullptr;
}

void Expander::finish() {
  // The report may outlive the options, and point into their files.
  for (const Setting& setting : options_.settings) {
    if (setting.place) storage_.sources.push_back(setting.place->source);
  }
  if (!files_.are_whole()) return;
  overrides_.report_unused(names_, report_);
  files_.report_unknown_profiles();
}

void Expander::begin(Node::Role role, const OpenFile& file, const Command& head) {
  Definition& definition = definition_;
  definition.node = next_node_++;
  definition.role = role;
  definition.head = head;
  definition.name = no_symbol;
  definition.replacement = nullptr;
  definition.items.clear();
  definition.values.clear();
  definition.labels.clear();
  definition.uses.clear();
  definition.secrets.clear();
  definition.unset_variables.clear();
  if (definition.source != file.list->source.get()) {
    definition.source = file.list->source.get();
    definition.dialect = file.list->dialect.get();
    names_.files.push_back({definition.node, definition.source});
  }
  values_.begin(file, definition);
}

void Expander::define_name() {
  const Symbol name = std::exchange(definition_.name, no_symbol);
  if (name == no_symbol) return;
  const bool may_hide = names_.bindings[name].kind != Binding::Kind::none || visible_.has_outer_scope();
  if (const auto earlier = may_hide ? visible_.find(names_.symbols[name]) : std::nullopt) {
    warn_of_redefinition(*earlier, names_.symbols[name], names_.place_of(binding_), report_);
  }
  names_.bindings[name] = binding_;
  if (std::exchange(is_scripts_, false)) computer_.leave_to_script(name, binding_);
}

Item& Expander::start_item(Command::Op op, Span span, Symbol name, Item::Status status) {
  Item& item = definition_.items.emplace_back();
  item.op = op;
  item.span = span;
  item.status = status;
  item.name = name;
  item.first_value = narrow(definition_.values.size());
  return item;
}

[[gnu::flatten]] void Expander::object(OpenFile& file) {
  const Command* const first = file.command;
  const Command* const list_end = file.list->commands.data() + file.list->commands.size();
  const Command* end = first + 1;
  while (end != list_end && end->op != Command::Op::bind && !starts_definition(end->op)) ++end;
  const bool has_name = end != list_end && end->op == Command::Op::bind;
  file.command = has_name ? end + 1 : end;

  begin(Node::Role::object, file, *first);
  file.objects.push_back(definition_.node);
  if (has_name) {
    definition_.name = file.global(end->name);
    definition_.name_span = end->span;
    binding_ = {Binding::Kind::object, end->span, definition_.node};
  }
  const Command* command = first;
  if (has_name && !overrides_.is_empty()) {
    definition_.replacement = overrides_.take_replacement(names_.symbols[definition_.name]);
    command = std::find_if(first + 1, end, [](const Command& item) { return item.op != Command::Op::with; });
    add_items(file, {first, 1});
    add_properties(file, {first + 1, command});
  }
  add_items(file, {command, end});
}

// Their values lie one after another, and each gives one operand.
void Expander::add_items(const OpenFile& file, std::span<const Command> commands) {
  if (commands.empty()) return;
  const CommandList& list = *file.list;
  const std::uint32_t shift = narrow(definition_.values.size()) - commands.front().first_value;
  const Symbol* const symbols = file.symbols.empty() ? nullptr : file.symbols.data();
  const std::size_t first_item = definition_.items.size();
  definition_.items.resize(first_item + commands.size());
  Item* item = definition_.items.data() + first_item;
  for (const Command& command : commands) {
    *item++ = {.op = command.op,
               .span = command.span,
               .is_optional = command.is_optional,
               .name = symbols != nullptr ? symbols[command.name] : command.name,
               .first_value = command.first_value + shift};
  }
  const Value* const first = list.values.data() + commands.front().first_value;
  values_.add_all({first, std::to_address(list.values_of(commands.back()).end())});
}

// A `set` takes the place of the first `with` of its property, or comes last if there is none.
[[gnu::noinline]] void Expander::add_properties(const OpenFile& file, std::span<const Command> withs) {
  const CommandList& list = *file.list;
  const std::vector<PropertySetting> settings = overrides_.take_properties(names_.symbols[definition_.name]);
  const auto setting_for = [&](const Command& with) {
    const std::string name = settings.empty() ? std::string() : folded(list.symbols[with.name]);
    const auto is_it = [&](const PropertySetting& setting) { return setting.folded_property == name; };
    return static_cast<std::size_t>(std::find_if(settings.begin(), settings.end(), is_it) - settings.begin());
  };
  const auto add_setting = [&](const Setting& setting, Span span, Symbol name, Item::Status status) {
    start_item(Command::Op::with, span, name, status).setting = &setting;
    definition_.values.push_back(values_.from_setting(setting, list.place_of(span)));
  };
  for (const Command& with : withs) {
    const std::size_t index = setting_for(with);
    if (index == settings.size()) continue;
    start_item(with.op, with.span, file.global(with.name), Item::Status::overridden).setting = settings[index].setting;
    values_.add_overridden(list.values[with.first_value]);
  }
  std::vector<bool> is_applied(settings.size());
  for (const Command& with : withs) {
    if (const std::size_t index = setting_for(with); index == settings.size()) {
      add_items(file, {&with, 1});
    } else if (!is_applied[index]) {
      is_applied[index] = true;
      add_setting(*settings[index].setting, with.span, file.global(with.name), Item::Status::overriding);
    }
  }
  for (std::size_t index = 0; index < settings.size(); ++index) {
    if (is_applied[index]) continue;
    const Symbol name = names_.intern(storage_.arena.copy(settings[index].property));
    add_setting(*settings[index].setting, definition_.name_span, name, Item::Status::added);
  }
}

void Expander::let(const OpenFile& file, const Command& command) {
  begin(Node::Role::let, file, command);
  definition_.name = file.global(command.name);
  const std::string_view name = names_.symbols[definition_.name];
  const Place place = file.list->place_of(command.span);
  const Value& written = file.list->values_of(command).front();
  definition_.replacement = overrides_.take_replacement(name);
  const Setting* setting = overrides_.take_setting(name);
  if (definition_.replacement == nullptr && setting == nullptr) {
    start_item(command.op, command.span, definition_.name);
    values_.add(written);
    warn_of_bare_words(definition_.values.back(), visible_, *definition_.dialect, report_);
    return add_let(place);
  }
  start_item(command.op, command.span, definition_.name, Item::Status::overridden);
  values_.add_overridden(written);
  start_item(command.op, command.span, definition_.name, Item::Status::overriding);
  definition_.values.push_back(
      definition_.replacement != nullptr
          ? Operand{.kind = Operand::Kind::definition, .slot = definition_.node, .place = place}
          : values_.from_setting(*setting, place));
  add_let(place);
}

// Its value is the definition's last.
void Expander::add_let(Place place) {
  Operand& value = definition_.values.back();
  if (value.origin == nullptr || value.origin->kind != Origin::Kind::setting) {
    value.origin =
        storage_.arena.make(Origin{Origin::Kind::let, names_.symbols[definition_.name], value.place, value.origin});
  }
  binding_ = {Binding::Kind::let, {}, narrow(names_.lets.size())};
  names_.lets.push_back({value, place, definition_.name, definition_.node});
}

void Expander::script(const OpenFile& file) {
  begin(Node::Role::import, file, {});
  std::optional<std::vector<ScriptGlobal>> globals = computer_.run_script(file, definition_);
  if (!globals) return files_.mark_partial();
  globals_.assign(std::make_move_iterator(globals->rbegin()), std::make_move_iterator(globals->rend()));
}

// Each becomes a `let`, if a parameter could take its value.
void Expander::script_global(const OpenFile& file) {
  const ScriptGlobal global = std::move(globals_.back());
  globals_.pop_back();
  begin(Node::Role::let, file, {});
  const Symbol name = names_.intern(storage_.arena.copy(global.name));
  const Setting* setting = global.value ? overrides_.take_setting(names_.symbols[name]) : nullptr;
  const std::optional<Operand> value = setting != nullptr ? values_.from_setting(*setting, global.place)
                                       : global.value
                                           ? to_operand(*global.value, global.place, storage_.arena, definition_)
                                           : std::nullopt;
  if (!value) {
    definition_.role = Node::Role::import;
    return computer_.leave_to_script(name, names_.bindings[name]);
  }
  definition_.name = name;
  is_scripts_ = setting == nullptr;
  start_item(Command::Op::let, {}, name);
  definition_.values.push_back(*value);
  add_let(global.place);
}

}  // namespace bootstrap::detail
