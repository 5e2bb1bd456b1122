#include "expand/defines.hpp"

#include <algorithm>
#include <map>

#include "expand/frames.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"

namespace bootstrap::detail {

namespace {

// How often each name is referred to in a body. In a loop, in another define, or beside a computed name, once is many
// times.
class ReferenceCount {
 public:
  ReferenceCount(const CommandList& list, const Block& block) : list_(list) {
    std::uint32_t end_of_repetition = 0;
    for (std::uint32_t index = block.begin + 1; index < block.end; ++index) {
      const Command& command = list.commands[index];
      add(list.values_of(command), index < end_of_repetition ? 2 : 1);
      if (command.op == Command::Op::loop || command.op == Command::Op::define)
        end_of_repetition = std::max(end_of_repetition, list.block_of(command).end);
    }
  }

  [[nodiscard]] bool is_once(Symbol name) const {
    const auto found = counts_.find(name);
    return !has_computed_ && found != counts_.end() && found->second == 1;
  }

 private:
  void add(std::span<const Value> values, std::size_t weight) {
    for (const Value& value : values) {
      if (value.kind == Value::Kind::reference) counts_[value.index] += weight;
      if (!value.has_items()) continue;
      const std::span<const Value> items = list_.items_of(value);
      const bool is_member = value.kind == Value::Kind::member;
      has_computed_ |= is_member && items[0].kind == Value::Kind::text;
      const bool has_names = value.kind == Value::Kind::named || value.kind == Value::Kind::path;
      add(is_member ? items.first(1) : has_names ? items.last(1) : items, is_member ? 2 : weight);
    }
  }

  const CommandList& list_;
  std::map<Symbol, std::size_t> counts_;
  bool has_computed_ = false;
};

}  // namespace

std::vector<const Command*> takes_of(const CommandList& list, const Command& define) {
  std::vector<const Command*> parameters;
  for (const Command* next = &define + 1; next->op == Command::Op::takes; ++next) {
    parameters.push_back(next);
    if (next->is_optional) next = &list.commands[list.block_of(*next).end];
  }
  return parameters;
}

const Command* last_object_of(const CommandList& list, const Command& define) {
  const Command* last = nullptr;
  const Command* const end = &list.commands[list.block_of(define).end];
  for (const Command* next = &define + 1; next != end; ++next) {
    if (next->op == Command::Op::construct && !next->is_nested) last = next;
    if (next->op != Command::Op::define && next->op != Command::Op::loop && next->op != Command::Op::branch) continue;
    while (next->op != Command::Op::end) next = &list.commands[list.block_of(*next).end];
  }
  return last;
}

const Define& Defines::add(OpenFile& file, const Command& command, const Sight& sight, bool is_local) {
  const CommandList& list = *file.list;
  const Block& block = list.block_of(command);
  Define& define = all_.emplace_back(
      Define{&file, &block, sight, file.autowires, steps_of(list, block), list.place_of(command.span)});
  const ReferenceCount references(list, block);
  for (const Command* takes : takes_of(list, command))
    define.parameters.push_back({takes, list.symbols[takes->name], references.is_once(takes->name)});
  std::uint32_t& end = define.body.span.end;
  for (const Command& inner : std::span(list.commands).subspan(block.begin + 1, block.end - block.begin)) {
    if (inner.op == Command::Op::construct)
      define.classes.emplace_back(file.global(inner.name), find(file.global(inner.name)));
    end = std::max(end, Span(inner.span).end);
    for (const Value& value : list.values_of(inner)) end = std::max(end, Span(value.span).end);
  }
  std::sort(define.classes.begin(), define.classes.end());
  define.classes.erase(std::unique(define.classes.begin(), define.classes.end()), define.classes.end());
  if (command.name != no_symbol) set(file.global(command.name), &define, is_local);
  return define;
}

void Defines::advise(Fault& fault, std::string_view name, const FileStack& files) const {
  Nearest nearest(name);
  nearest.consider(fault.suggestion);
  for (const Define* define : by_name_) {
    if (define != nullptr) nearest.consider(define->name());
  }
  if (nearest.best() == name) {
    fault.note("that is a define; name the class that it makes");
    return;
  }
  fault.suggest(nearest.best());
  for (const std::shared_ptr<OpenFile>& file : files.kept()) {
    const CommandList& list = *file->list;
    for (const Block& block : list.blocks) {
      const Command& command = list.commands[block.begin];
      if (command.op != Command::Op::define || list.symbols[command.name] != name) continue;
      fault.note(fmt::format("the define at {} counts only after its 'end', and only in its own block",
                             to_string(list.place_of(command.span))));
      return;
    }
  }
}

void Defines::enter(const Define& define) {
  for (const auto& [name, seen] : define.classes) {
    if (find(name) != seen) set(name, seen, true);
  }
}

void Defines::set(Symbol name, const Define* define, bool is_local) {
  if (name >= by_name_.size()) by_name_.resize(name + 1);
  if (is_local) hidden_.emplace_back(name, by_name_[name]);
  by_name_[name] = define;
}

void Defines::restore(std::size_t mark) {
  for (; hidden_.size() > mark; hidden_.pop_back()) by_name_[hidden_.back().first] = hidden_.back().second;
}

}  // namespace bootstrap::detail
