#include "expand/control.hpp"

#include <utility>

#include "support/format.hpp"
#include "support/text.hpp"
#include "values/literals.hpp"
#include "values/spelled_list.hpp"

namespace bootstrap::detail {

namespace {

using Op = Command::Op;

std::string found_text(const Operand& value) {
  if (value.is_literal()) return value.is_secret ? "other text" : quote(value.text);
  if (value.is_collection() || value.kind == Operand::Kind::all)
    return value.kind == Operand::Kind::map ? "a map" : "a list";
  return "an object or its member";
}

void advise_reference(Fault& fault, const Operand& value, const VisibleNames& names) {
  const bool is_word = value.kind == Operand::Kind::word && value.origin == nullptr;
  if (is_word && (names.find(value.text) || value.text.starts_with("all<")))
    fault.suggest(fmt::format("reference {}", value.text));
  if (is_word && value.text.starts_with("range(")) fault.suggest(fmt::format("eval \"{}\"", value.text));
  note_origin(fault, value.origin);
}

}  // namespace

// Nothing if the condition is not valid.
std::optional<bool> Control::test(const OpenFile& file, const Command& command) {
  if (command.op == Op::last_branch) return true;
  const Operand& value = drafts_.begin_value(Node::Role::import, file, command);
  if (Argument flag; value.is_literal() && read_boolean(value.text, flag) == Misfit::none) return flag.bits != 0;
  if (value.kind == Operand::Kind::invalid) return std::nullopt;
  Fault& fault = report_.error(value.is_literal() ? Code::bad_value : Code::type_mismatch, value.place,
                               "expected true or false as a condition, found " + found_text(value));
  fault.note(value.is_constant ? "a condition is true/false, yes/no, on/off or 1/0; compare with eval \"a == b\""
                               : "a branch is chosen before any object exists");
  advise_reference(fault, value, names_);
  return std::nullopt;
}

[[gnu::noinline]] Definition* Control::branch(OpenFile& file, const Command& command) {
  if (command.op == Op::branch) frames_.push({Frames::Frame::Kind::branch});
  const Block& block = file.list->block_of(command);
  drafts_.note_place(file.list->place_of(command.span));
  const std::optional<bool> is_taken = frames_.top().is_decided ? false : test(file, command);
  frames_.top().is_decided |= is_taken.value_or(true);
  is_taken.value_or(false) ? file.enter(block) : file.skip(block);
  return is_taken ? nullptr : drafts_.emit_undecided();
}

[[gnu::noinline]] Definition* Control::loop(OpenFile& file, const Command& command) {
  drafts_.note_place(file.list->place_of(command.span));
  const Operand list = drafts_.begin_value(Node::Role::let, file, command);
  const Definition& definition = drafts_.current();
  frames_.push({Frames::Frame::Kind::loop, file.list->place_of(command.span)});
  Loop& loop = loops_.emplace_back(Loop{&file.list->block_of(command), defines_.mark()});
  names_.open_round();
  file.skip(*loop.block);
  if (list.kind == Operand::Kind::invalid) return drafts_.emit_undecided();
  if (list.is_constant && !definition.has_sources()) {
    start(file, list);
    return nullptr;
  }
  // Only `bind` knows the objects in it, and a node keeps track of its secrets.
  loop.source = FoundName{&names_.own(), {Binding::Kind::let, {}, narrow(names_.own().lets.size())}, nullptr};
  loop.awaits_list = true;
  return drafts_.emit_let({no_symbol, list.place, true});
}

void Control::start(OpenFile& file, Operand list) {
  Loop& loop = loops_.back();
  loop.origin = list.origin;
  if (const auto spelled = list.is_literal() ? read_spelled_list(list, arena_) : std::nullopt) {
    list.kind = spelled->kind;
    list.items = spelled->items;
    if (!frames_.spend(2, list.items.size(), list.place)) return;
  }
  const std::size_t names = file.list->values_of(file.list->commands[loop.block->begin]).size() - 1;
  if (list.kind == (names == 1 ? Operand::Kind::list : Operand::Kind::map)) {
    if (frames_.spend(steps_of(*file.list, *loop.block), list.items.size() / names, frames_.top().place))
      loop.items = list.items;
    return;
  }
  files_.mark_partial();
  if (list.kind == Operand::Kind::invalid) return;
  Fault& fault = report_.error(
      Code::type_mismatch, list.place,
      fmt::format("expected a {} for this loop, found {}", names == 1 ? "list" : "map", found_text(list)));
  fault.note(list.is_collection() ? "write 'for NAME in LIST' or 'for KEY VALUE in MAP'"
             : list.is_literal()  ? "a list is written [a, b], and a map { key: value }"
                                  : "a loop is expanded before any object exists");
  advise_reference(fault, list, names_);
}

[[gnu::noinline]] void Control::next_round(OpenFile& file) {
  Loop& loop = loops_.back();
  if (std::exchange(loop.awaits_list, false) && loop.source) start(file, bound_lets_[loop.source->binding.index]);
  names_.close_scope();
  defines_.restore(loop.outer_defines);
  if (loop.items.empty()) {
    loops_.pop_back();
    return frames_.pop();
  }
  names_.open_round();
  const CommandList& list = *file.list;
  const std::span<const Value> values = list.values_of(list.commands[loop.block->begin]);
  Frames::Frame& frame = frames_.top();
  ++frame.count;
  frame.name = list.symbols[values[0].index];
  frame.value = loop.items.data();
  for (const Value& name : values.first(values.size() - 1)) {
    Operand item = loop.items.front();
    loop.items = loop.items.subspan(1);
    if (item.origin == nullptr) item.origin = loop.origin;
    // An object brings its own edge, so that `only` keeps no other one of the list.
    const bool needs_list = item.kind != Operand::Kind::object;
    drafts_.define_value(file.global(name.index), list.place_of(name.span), item,
                         needs_list ? loop.source : std::nullopt);
  }
  file.enter(*loop.block);
}

bool Control::configures_more(const OpenFile& file, const Command& end) {
  const CommandList& list = *file.list;
  const Command* next = file.command;
  if (next == &end) return false;
  const Frames::Silence silence(frames_);
  names_.open_round();
  std::vector<const Command*> lets;  // which only a condition needs
  bool seeks_branch = false;
  while (next != &end && (next->op != Op::construct || next->is_nested)) {
    const bool is_branch = next->op == Op::next_branch || next->op == Op::last_branch;
    bool skips = next->op == Op::define || next->op == Op::loop || is_branch;
    if (next->op == Op::let) lets.push_back(next);
    if (next->op == Op::branch || (is_branch && seeks_branch)) {
      for (const Command* let : std::exchange(lets, {})) {
        const Operand& value = drafts_.begin_value(Node::Role::let, file, *let);
        drafts_.define_value(file.global(let->name), {}, value.is_constant ? value : Operand(), std::nullopt);
      }
      skips = seeks_branch = !test(file, *next).value_or(false);
    } else {
      seeks_branch = false;
    }
    next = skips ? &list.commands[list.block_of(*next).end] : next + 1;
  }
  names_.close_scope();
  return next != &end;
}

}  // namespace bootstrap::detail
