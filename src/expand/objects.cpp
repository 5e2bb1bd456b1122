#include "expand/objects.hpp"

#include <algorithm>
#include <utility>

#include "expand/arguments.hpp"
#include "expand/bare_words.hpp"
#include "expand/properties.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

namespace {

// Its objects are those at the place of use.
bool holds_all(const Operand& value) {
  if (!value.is_collection() || value.is_constant || value.origin != nullptr) return value.kind == Operand::Kind::all;
  return std::any_of(value.items.begin(), value.items.end(), holds_all);
}

}  // namespace

[[gnu::flatten]] Definition* ObjectExpander::object(OpenFile& file) {
  std::span<const Command> run = file.list->run_of(*file.command);
  file.command += run.size();
  const Command* const bind = run.back().op == Command::Op::bind ? &run.back() : nullptr;
  if (bind != nullptr) run = run.first(run.size() - 1);
  const bool is_plain = depth_ == 0 && (bind == nullptr || bind->name != no_symbol) && load_.overrides.is_empty() &&
                        load_.defines.find(file.global(run.front().name)) == nullptr;
  if (!is_plain) return composed_object(file, run, bind);

  Drafts& drafts = load_.drafts;
  drafts.begin(drafts.current(), Node::Role::object, file, run.front(), false);
  load_.values.expand_items(run);
  file.objects[file.next_object++] = drafts.next_node();
  if (bind != nullptr) drafts.name_plainly(file, *bind);
  return drafts.emit();
}

[[gnu::noinline]] Definition* ObjectExpander::composed_object(OpenFile& file, std::span<const Command> run,
                                                              const Command* bind) {
  Drafts& drafts = load_.drafts;
  const Command& head = run.front();
  NodeId& node = file.objects[file.next_object++];
  const bool is_result = depth_ > 0 && !head.is_nested && load_.frames.is_directly_in_use() &&
                         !load_.control.configures_more(file, file.list->commands[innermost_->define->block->end]);
  std::optional<GivenName> name = GivenName();
  if (bind != nullptr)
    name =
        bind->name != no_symbol ? drafts.written_name(file, bind->name, bind->span) : drafts.computed_name(file, *bind);
  if (!name) {
    node = no_node;
    return drafts.emit_undecided();
  }
  if (const Define* const define = load_.defines.find(file.global(head.name))) {
    node = no_node;
    begin_use(*define, file, run, *name, is_result);
    return nullptr;
  }

  Definition& object = drafts.current();
  drafts.begin(object, Node::Role::object, file, head, false);
  load_.values.expand_items(run);
  node = drafts.next_node();
  std::vector<PropertySetting> settings;
  if (is_result) {
    settings = finish_result(file, *name);
  } else if (name->symbol != no_symbol) {
    drafts.show_as(*name, name->place.span);
  }
  const Span span = object.source == name->place.source || name->symbol == no_symbol ? name->place.span
                                                                                     : joint_.move(name->place).span;
  drafts.define_later(*name, {Binding::Kind::object, span, node});
  if (!load_.overrides.is_empty()) take_options(*name, std::move(settings));
  return drafts.emit();
}

void ObjectExpander::take_options(const GivenName& name, std::vector<PropertySetting> settings) {
  Definition& object = load_.drafts.current();
  if (name.symbol != no_symbol && !name.is_local) {
    const std::string_view text = load_.table.symbols[name.symbol];
    if (const GivenObject* replacement = load_.overrides.take_replacement(text)) object.replacement = replacement;
    for (PropertySetting& setting : load_.overrides.take_properties(text)) settings.push_back(std::move(setting));
  }
  if (settings.empty()) return;
  apply_settings(object, settings, load_.values, load_.table, load_.storage.arena);
  applied_[load_.drafts.next_node()] = std::move(settings);
}

[[gnu::noinline]] Definition* ObjectExpander::extension(OpenFile& file) {
  const std::span<const Command> run = file.list->run_of(*file.command);
  file.command += run.size();
  Definition& extension = load_.drafts.current();
  load_.drafts.begin(extension, Node::Role::extension, file, run.front(), false);
  load_.values.expand_items(run);
  const Operand& target = extension.values[0];
  const std::span<const Operand> path =
      target.kind == Operand::Kind::member ? target.items.span() : std::span(&target, 1);
  // A loop over objects gives them as slots.
  const NodeId node = path[0].kind == Operand::Kind::definition ? path[0].slot
                      : path[0].kind == Operand::Kind::object   ? load_.node_of_slot(path[0].slot)
                                                                : no_node;
  if (const auto settings = applied_.find(node); settings != applied_.end())
    yield_to_settings(extension, path.subspan(1), settings->second, load_.table);
  return load_.drafts.emit();
}

// Gives the current object what each use that it is the result of has for it. Returns their settings.
std::vector<PropertySetting> ObjectExpander::finish_result(const OpenFile& file, GivenName& own) {
  Drafts& drafts = load_.drafts;
  Definition& object = drafts.current();
  // Without a name that nothing can use, a nested one can be moved from.
  if (own.is_local && file.command == &file.list->commands[innermost_->define->block->end]) own = {};
  if (own.symbol != no_symbol) drafts.show_as(own, own.place.span);
  std::size_t outermost = depth_ - 1;
  while (uses_[outermost].is_result) --outermost;
  for (std::size_t index = outermost; index < depth_; ++index) {
    const Use& use = uses_[index];
    if (use.site.source != object.source && (use.site.items.size() > 1 || use.name.symbol != no_symbol))
      joint_.move(object);
  }
  for (std::size_t index = depth_; index-- > outermost;) merge(uses_[index]);
  const Use& use = uses_[outermost];
  object.head.is_nested = use.site.head.is_nested;
  object.head.is_on_demand = use.site.head.is_on_demand;
  object.is_unlisted = object.head.is_nested && object.is_local && use.name.symbol == no_symbol;
  load_.names.await_name(drafts.next_node());
  return std::move(innermost_->settings);
}

void ObjectExpander::merge(Use& use) {
  Drafts& drafts = load_.drafts;
  Definition& object = drafts.current();
  use.result = drafts.next_node();
  drafts.note_place(use.site.place_of(use.site.head.span));
  if (use.site.items.size() > 1) {
    if (use.site.source != object.source) joint_.move(use.site);
    for (const Item& item : std::span(use.site.items).subspan(1)) object.add_item(use.site, item);
    const auto runs_before = [](const Item& left, const Item& right) { return left.op < right.op; };
    if (!std::is_sorted(object.items.begin(), object.items.end(), runs_before))
      std::stable_sort(object.items.begin(), object.items.end(), runs_before);
  }
  if (use.name.symbol == no_symbol) return;
  use.name_span = use.name.place.source == object.source ? use.name.place.span : joint_.move(use.name.place).span;
  if (!use.name.is_local || object.name == no_symbol || object.is_local) drafts.show_as(use.name, use.name_span);
  if (use.name.is_local || load_.overrides.is_empty()) return;
  if (const GivenObject* replacement = load_.overrides.take_replacement(load_.table.symbols[use.name.symbol]))
    object.replacement = replacement;
}

void ObjectExpander::begin_use(const Define& define, OpenFile& file, std::span<const Command> run,
                               const GivenName& name, bool is_result) {
  const Place place = file.list->place_of(run.front().span);
  if (!load_.frames.spend(define.steps, 1, place)) return;
  if (depth_ == uses_.size()) uses_.emplace_back();
  Use& use = uses_[depth_];
  load_.drafts.begin(use.site, Node::Role::object, file, run.front(), true);
  load_.values.expand_items(run);
  use.define = &define;
  use.name = name;
  use.object = &file.objects[file.next_object - 1];
  use.is_result = is_result;
  use.result = no_node;
  use.next_parameter = 0;
  use.first_part = parts_.size();
  use.outer_defines = load_.defines.mark();
  use.settings = is_result ? std::move(innermost_->settings) : std::vector<PropertySetting>();
  innermost_ = &use;
  ++depth_;

  const bool is_damaged = define.command().is_damaged || run.front().is_damaged;
  Report unread;
  const bool fits =
      assign_arguments(define, use.site, use.arguments, is_damaged ? unread : load_.report) && !is_damaged;
  take_parameter_settings(use);
  for (std::size_t index = 0; index < define.parameters.size() && fits; ++index) {
    const Define::Parameter& parameter = define.parameters[index];
    if (use.arguments[index] == no_argument && use.set_parameters[index] == nullptr && !parameter.takes->is_optional)
      report_missing_argument(define, parameter, place, load_.report);
  }
  for (const Operand& value : use.site.values_of(use.site.items.front())) {
    warn_of_bare_words(value, load_.names, *use.site.dialect, load_.report);
    note_nested(value);
  }

  OpenFile& body = *define.file;
  use.command = body.command;
  use.next_object = body.next_object;
  use.autowires = std::exchange(body.autowires, define.autowires);
  body.enter(*define.block);
  // It may have lost parameters, and each use of one would be blamed.
  if (define.command().is_damaged) body.skip(*define.block);
  load_.frames.push({.kind = Frames::Frame::Kind::use, .place = place, .name = define.name(), .body = define.body});
  load_.names.open_use(define.sight, load_.drafts.next_node());
  load_.defines.enter(define);
}

// A `set` is for the parameter of its name, and else for a property of the result.
void ObjectExpander::take_parameter_settings(Use& use) {
  use.set_parameters.resize(use.define->parameters.size());
  if (load_.overrides.is_empty()) return;
  std::fill(use.set_parameters.begin(), use.set_parameters.end(), nullptr);
  if (use.name.symbol != no_symbol && !use.name.is_local) {
    for (PropertySetting& setting : load_.overrides.take_properties(load_.table.symbols[use.name.symbol]))
      use.settings.push_back(std::move(setting));
  }
  std::erase_if(use.settings, [&](const PropertySetting& setting) {
    const std::size_t index = find_parameter(*use.define, setting.property);
    if (index < use.set_parameters.size()) use.set_parameters[index] = setting.setting;
    return index < use.set_parameters.size();
  });
}

void ObjectExpander::note_nested(const Operand& value) {
  if (value.is_nested) parts_.push_back(value.slot);
  if (!value.is_collection() || value.is_constant || value.origin != nullptr) return;
  for (const Operand& item : value.items) note_nested(item);
}

[[gnu::noinline]] Definition* ObjectExpander::parameter(OpenFile& file, const Command& takes) {
  Use& use = *innermost_;
  Drafts& drafts = load_.drafts;
  const std::uint32_t argument = use.arguments[use.next_parameter];
  const Setting* const setting = use.set_parameters[use.next_parameter++];
  const GivenName name = drafts.written_name(file, takes.name, takes.span);
  if (takes.is_optional && argument == no_argument && setting == nullptr) {
    file.enter(file.list->block_of(takes));
    return nullptr;
  }
  if (takes.is_optional) {
    file.skip(file.list->block_of(takes));
    ++file.command;
  }
  if (setting == nullptr && argument != no_argument) return give(file, use.site, argument);
  const Operand value = setting != nullptr ? load_.values.from_setting(
                                                 *setting, use.name.symbol != no_symbol ? use.name.place : name.place)
                                           : invalid_at(name.place);
  if (argument == no_argument && !value.is_secret) {
    drafts.define_value(name.symbol, name.place, value, std::nullopt);
    return nullptr;
  }
  // What the argument has nested is dropped with it.
  Definition& let = drafts.begin_empty(Node::Role::let, file, use.site.head);
  let.source = use.site.source;
  if (argument != no_argument) {
    const Item written{
        .op = Command::Op::let, .span = use.site.head.span, .first_value = argument, .end_value = argument + 1};
    let.override_item(let.add_item(use.site, written), setting);
  }
  let.add_given(Command::Op::let, use.site.head.span, no_symbol, value).status = Item::Status::overriding;
  return drafts.emit_let(name);
}

[[gnu::noinline]] Definition* ObjectExpander::fallback(const OpenFile& file, const Command& command) {
  const Operand& value = load_.drafts.begin_value(Node::Role::let, file, command);
  warn_of_bare_words(value, load_.names, *file.list->dialect, load_.report);
  return give(file, load_.drafts.current(), 0);
}

// The latest parameter gets that value. A node is made only for one that must be worked out once, or kept track of.
Definition* ObjectExpander::give(const OpenFile& file, const Definition& from, std::uint32_t index) {
  Drafts& drafts = load_.drafts;
  const Define::Parameter& parameter = innermost_->define->parameters[innermost_->next_parameter - 1];
  const GivenName name = drafts.written_name(file, parameter.takes->name, parameter.takes->span);
  const Operand& value = from.values[index];
  if (value.is_constant && !from.has_sources()) {
    drafts.define_value(name.symbol, name.place, value, std::nullopt);
    return nullptr;
  }
  const auto is_own = [index](const auto& source) { return source.value == index; };
  const auto use = std::find_if(from.uses.begin(), from.uses.end(), is_own);
  const bool has_use = use != from.uses.end();
  const bool is_tracked = (has_use && std::any_of(use + 1, from.uses.end(), is_own)) ||
                          std::any_of(from.secrets.begin(), from.secrets.end(), is_own) ||
                          std::any_of(from.unset_variables.begin(), from.unset_variables.end(), is_own);
  const bool is_name = (value.kind == Operand::Kind::definition && !value.is_nested && !has_use) ||
                       value.kind == Operand::Kind::let || value.kind == Operand::Kind::object;
  const bool stands_in = parameter.is_used_once && !has_use && !holds_all(value);
  if (!is_tracked && (value.is_constant || is_name || stands_in)) {
    drafts.define_value(name.symbol, name.place, value, has_use ? std::optional(use->found) : std::nullopt);
    return nullptr;
  }
  if (&from != &drafts.current()) {
    Definition& let = drafts.begin_empty(Node::Role::let, file, from.head);
    let.source = from.source;
    let.add_item(from, {.op = Command::Op::let, .span = from.head.span, .first_value = index, .end_value = index + 1});
  }
  drafts.current().head.is_on_demand = false;
  return drafts.emit_let(name);
}

[[gnu::noinline]] Definition* ObjectExpander::end_use(OpenFile& file) {
  Use& use = *innermost_;
  Drafts& drafts = load_.drafts;
  if (use.result == no_node) {
    // An object without a class stands in, so that nothing else is blamed. The cursor comes here again.
    const Command& end = *--file.command;
    if (!use.define->command().is_damaged && load_.files.are_whole()) {
      load_.report
          .error(Code::no_result, load_.frames.top().place, quote(use.define->name()) + " configures no object here")
          .note(fmt::format("the last object of the define at {} is its result; one in a loop does not count",
                            to_string(use.define->body)));
    }
    drafts.begin_empty(Node::Role::object, file, end).items.push_back({.op = Command::Op::construct, .span = end.span});
    GivenName none;
    finish_result(file, none);
    return drafts.emit();
  }
  file.command = use.command;
  file.next_object = use.next_object;
  file.autowires = use.autowires;
  load_.defines.restore(use.outer_defines);
  load_.names.close_scope();
  const Place place = load_.frames.top().place;
  load_.frames.pop();
  for (const NodeId part : std::span(parts_).subspan(use.first_part)) {
    if (part != use.result) load_.table.parts.push_back({part, use.result});
  }
  parts_.resize(use.first_part);
  load_.table.uses.push_back({use.result, file.global(use.define->command().name), place});
  innermost_ = --depth_ > 0 ? &uses_[depth_ - 1] : nullptr;
  note_part(use.result);
  if (use.is_result) load_.names.await_name(use.result);
  *use.object = use.result;
  if (use.name.symbol != no_symbol) drafts.define(use.name, {Binding::Kind::object, use.name_span, use.result});
  return nullptr;
}

}  // namespace bootstrap::detail
