#include "expand/expand.hpp"

#include "expand/bare_words.hpp"
#include "expand/data.hpp"
#include "expand/unused.hpp"

namespace bootstrap::detail {

Expander::Expander(const Input& input, NameTable& names, Storage& storage, Report& report)
    : options_(input.overrides),
      names_(names),
      storage_(storage),
      report_(report),
      visible_(names, input.outer),
      overrides_(input.overrides),
      files_(input.files,
             {input.formats, input.overrides, overrides_, names, storage, report, input.editor, input.reader}),
      unknown_(visible_, files_, report),
      frames_(report),
      computer_(input.evaluator, visible_, frames_, storage.arena, report),
      values_(names, visible_, unknown_, overrides_, computer_, storage.arena, report),
      drafts_(names, visible_, values_, files_, input.editor, storage, report),
      control_(drafts_, frames_, visible_, defines_, files_, input.bound_lets, storage.arena, report),
      objects_({drafts_, values_, frames_, control_, defines_, visible_, names, files_, overrides_, storage, report,
                input.node_of_slot}),
      editor_(input.editor) {}

[[gnu::flatten]] Definition* Expander::next() {
  drafts_.define_pending();
  if (import_) import();
  while (OpenFile* file = current_file()) {
    if (file->list->is_script) {
      Definition* const definition = globals_.empty() ? script(*file) : script_global(*file);
      file->is_fresh = !globals_.empty();
      return definition;
    }
    if (std::exchange(file->is_fresh, false)) sizes_.add(*file->list);
    if (Definition* const definition = file->is_finished() ? nullptr : statement(*file)) {
      objects_.note_part(definition->node);
      return definition;
    }
  }
  return nullptr;
}

OpenFile* Expander::current_file() {
  if (report_.is_full() || frames_.is_exhausted()) {
    files_.abandon();
    frames_.clear();
    objects_.abandon();
  }
  if (OpenFile* const body = objects_.body_file()) return body;
  OpenFile* const file = files_.current(drafts_.next_node());
  while (!frames_.is_empty() && frames_.top().kind == Frames::Frame::Kind::import &&
         frames_.top().count > files_.depth()) {
    frames_.pop();
    visible_.close_scope();
  }
  return file;
}

Definition* Expander::statement(OpenFile& file) {
  const Command& command = *file.command;
  if (command.op != Command::Op::construct && command.op != Command::Op::extend) ++file.command;
  switch (command.op) {
    case Command::Op::construct:
      return objects_.object(file);
    case Command::Op::extend:
      return objects_.extension(file);
    case Command::Op::let:
      return let(file, command);
    case Command::Op::import:
      if (file.list->values_of(command).empty()) {
        files_.import_given(file.list->symbols[command.name]);
        break;
      }
      import_ = drafts_.begin_value(Node::Role::import, file, command);
      return drafts_.emit();
    case Command::Op::autowire:
      file.autowires = true;
      break;
    case Command::Op::barrier:
      names_.barriers.push_back(drafts_.next_node());
      break;
    case Command::Op::define:
      define(file, command);
      break;
    case Command::Op::takes:
      return objects_.parameter(file, command);
    case Command::Op::fallback:
      return objects_.fallback(file, command);
    case Command::Op::loop:
      return control_.loop(file, command);
    case Command::Op::branch:
    case Command::Op::next_branch:
    case Command::Op::last_branch:
      return control_.branch(file, command);
    case Command::Op::end:
      return end_block(file);
    case Command::Op::with:
    case Command::Op::call:
    case Command::Op::finally:
    case Command::Op::needs:
    case Command::Op::bind:
      break;  // their object takes these, and no format writes one elsewhere
  }
  return nullptr;
}

[[gnu::noinline]] std::vector<UnusedObject> Expander::finish(std::span<const StraySetting> strays) {
  if (!files_.are_whole()) return {};
  std::vector<UnusedObject> unused = find_unused_objects(files_, names_, overrides_);
  report_settings(options_.settings, strays, overrides_, names_, report_);
  overrides_.report_unused_replacements(names_, report_);
  files_.report_unknown_profiles();
  return unused;
}

[[gnu::noinline]] void Expander::import() {
  const std::size_t depth = files_.depth();
  files_.import(std::exchange(import_, std::nullopt).value_or(Operand()));
  if (files_.depth() == depth || frames_.is_empty()) return;
  frames_.push({.kind = Frames::Frame::Kind::import, .count = files_.depth()});
  visible_.open_file();
}

[[gnu::noinline]] void Expander::define(OpenFile& file, const Command& command) {
  const Define& added =
      defines_.add(file, command, visible_.sight_of_define(drafts_.next_node()), visible_.defines_locals());
  drafts_.note_place(added.body);
  if (editor_ != nullptr && !visible_.defines_locals()) editor_->note_define(*file.list, command, drafts_.next_node());
  file.skip(*added.block);
  ++file.command;
}

Definition* Expander::end_block(OpenFile& file) {
  if (frames_.top().kind == Frames::Frame::Kind::use) return objects_.end_use(file);
  frames_.top().kind == Frames::Frame::Kind::loop ? control_.next_round(file) : frames_.pop();
  return nullptr;
}

[[gnu::noinline]] Definition* Expander::let(const OpenFile& file, const Command& command) {
  const GivenName name = drafts_.written_name(file, command.name, command.span);
  const Operand& written = drafts_.begin_value(Node::Role::let, file, command);
  Definition& let = drafts_.current();
  const std::string_view text = names_.symbols[name.symbol];
  let.replacement = name.is_local ? nullptr : overrides_.take_replacement(text);
  const Setting* setting = name.is_local || let.dialect->is_key(text) ? nullptr : overrides_.take_setting(text);
  if (let.replacement == nullptr && setting == nullptr) {
    warn_of_bare_words(written, visible_, *let.dialect, report_);
    return drafts_.emit_let(name);
  }
  let.override_item(let.items.front(), nullptr);
  const Operand value =
      let.replacement != nullptr
          ? Operand{.kind = Operand::Kind::definition, .slot = drafts_.next_node(), .place = name.place}
          : values_.from_setting(*setting, name.place);
  let.add_given(command.op, command.span, name.symbol, value).status = Item::Status::overriding;
  return drafts_.emit_let(name);
}

[[gnu::noinline]] Definition* Expander::script(const OpenFile& file) {
  Definition& definition = drafts_.begin_empty(Node::Role::import, file, {});
  if (std::optional<std::vector<ScriptGlobal>> globals = computer_.run_script(file, definition)) {
    globals_.assign(std::make_move_iterator(globals->rbegin()), std::make_move_iterator(globals->rend()));
  } else {
    files_.mark_partial();
  }
  return drafts_.emit();
}

// Each becomes a `let`, if a parameter could take its value.
[[gnu::noinline]] Definition* Expander::script_global(const OpenFile& file) {
  const ScriptGlobal global = std::move(globals_.back());
  globals_.pop_back();
  Definition& definition = drafts_.begin_empty(Node::Role::import, file, {});
  const Symbol name = names_.intern(storage_.arena.copy(global.name));
  const Setting* setting = global.value ? overrides_.take_setting(names_.symbols[name]) : nullptr;
  const std::optional<Operand> value = setting != nullptr ? values_.from_setting(*setting, global.place)
                                       : global.value
                                           ? to_operand(*global.value, global.place, storage_.arena, definition)
                                           : std::nullopt;
  if (!value) {
    computer_.leave_to_script(name, names_.bindings[name]);
    return drafts_.emit();
  }
  if (setting == nullptr) computer_.leave_to_script(name, {Binding::Kind::let, {}, narrow(names_.lets.size())});
  setting != nullptr ? definition.add_given(Command::Op::let, {}, name, *value)
                     : definition.add_item(Command::Op::let, {}, name, *value);
  return drafts_.emit_let({name, global.place});
}

}  // namespace bootstrap::detail
