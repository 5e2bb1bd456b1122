#include "expand/unused.hpp"

#include <unordered_map>
#include <utility>

#include "expand/defines.hpp"

namespace bootstrap::detail {

namespace {

using Op = Command::Op;

class UnusedFinder {
 public:
  UnusedFinder(const FileStack& files, const NameTable& names, OverrideIndex& overrides)
      : names_(names), overrides_(overrides) {
    for (const std::shared_ptr<OpenFile>& file : files.kept()) {
      const CommandList& list = *file->list;
      for (const Block& block : list.blocks) {
        const Command& command = list.commands[block.begin];
        if (command.op != Op::define) continue;
        const Command* const result = last_object_of(list, command);
        const auto [known, is_new] =
            results_.emplace(list.symbols[command.name], result != nullptr ? list.symbols[result->name] : "");
        if (!is_new) known->second = {};
      }
    }
  }

  void add_file(const OpenFile& file) {
    list_ = file.list;
    has_definers_ = false;
    add_left_out();
    std::uint32_t done = 0;
    std::uint32_t end_of_scope = 0;
    for (std::size_t index = 0; index < list_->blocks.size(); ++index) {
      const Block& block = list_->blocks[index];
      const Op op = list_->commands[block.begin].op;
      if (op == Op::define || op == Op::loop) end_of_scope = std::max(end_of_scope, block.end);
      if (file.is_entered[index] || block.begin < done) continue;
      done = block.end;
      for (const Command& command : std::span(list_->commands).subspan(block.begin + 1, block.end - block.begin - 1))
        add(command, block.begin >= end_of_scope);
    }
  }

  std::vector<UnusedObject> objects;

 private:
  void add_left_out() {
    for (const Command& command : list_->left_out) {
      command.op == Op::construct ? void(objects.push_back({text_of(command), no_node, place_of(command)}))
                                  : add_member(objects.back(), command);
    }
  }

  void add(const Command& command, bool has_public_names) {
    const std::span<const Value> values = list_->values_of(command);
    // What it would import may define any class.
    has_import_ |= command.op == Op::import;
    if (has_public_names && command.op == Op::let) overrides_.take_setting(text_of(command));
    if (has_public_names && command.op == Op::bind) overrides_.take_properties(text_of(command));
    if (command.op == Op::construct || command.op == Op::extend) {
      UnusedObject object = command.op == Op::construct ? of_class(command) : of_name(values.front());
      for (const Command& item : list_->run_of(command).subspan(1)) add_member(object, item);
      objects.push_back(std::move(object));
    }
    for (const Value& value : values)
      add_reads(value, command.has_maker && &value == values.data() && value.size == 2 ? Op::call : Op::needs);
  }

  void add_member(UnusedObject& object, const Command& item) const {
    if (item.op < Op::with || item.op > Op::finally) return;
    const bool is_listed = list_->left_out.empty();
    const bool is_path = is_listed && item.op == Op::with && list_->values_of(item).front().kind == Value::Kind::path;
    object.members.push_back({is_path ? Op::needs : item.op, text_of(item), place_of(item)});
  }

  void add_reads(const Value& value, Op op) {
    if (!value.has_items()) return;
    const std::span<const Value> items = list_->items_of(value);
    if (value.kind == Value::Kind::all) {
      objects.push_back({list_->symbols[items[0].index], no_node, list_->place_of(value.span), {}, true});
    } else if (value.kind == Value::Kind::member && items.size() > 1) {
      objects.push_back(of_name(items[0]));
      objects.back().members.push_back({op, list_->symbols[items[1].index], list_->place_of(items[1].span)});
    } else {
      for (const Value& item : items) add_reads(item, Op::needs);
    }
  }

  // For a define, that of its result if this is plain to see.
  [[nodiscard]] UnusedObject of_class(const Command& construct) const {
    const std::string_view name = text_of(construct);
    const auto define = results_.find(name);
    if (define == results_.end()) return {name, no_node, has_import_ ? Place() : place_of(construct)};
    return {define->second == name || !results_.contains(define->second) ? define->second : ""};
  }

  // Without a class unless the name can stand for only one object.
  UnusedObject of_name(const Value& reference) {
    if (reference.kind != Value::Kind::reference) return {};
    if (!std::exchange(has_definers_, true)) find_definers();
    if (const auto definer = definers_.find(reference.index); definer != definers_.end())
      return {definer->second != nullptr ? of_class(*definer->second).class_name : ""};
    const Binding binding = names_.find(list_->symbols[reference.index]);
    return {{}, binding.kind == Binding::Kind::object && !has_import_ ? binding.index : no_node};
  }

  void find_definers() {
    definers_.clear();
    const Command* construct = nullptr;
    for (const Command& command : list_->commands) {
      if (command.op == Op::construct) construct = &command;
      if (command.op == Op::bind && !definers_.emplace(command.name, construct).second)
        definers_[command.name] = nullptr;
      if (command.op == Op::let || command.op == Op::takes) definers_[command.name] = nullptr;
      if (command.op != Op::loop) continue;
      const std::span<const Value> values = list_->values_of(command);
      for (const Value& name : values.first(values.size() - 1)) definers_[name.index] = nullptr;
    }
  }

  [[nodiscard]] std::string_view text_of(const Command& command) const { return list_->symbols[command.name]; }
  [[nodiscard]] Place place_of(const Command& command) const { return list_->place_of(command.span); }

  const NameTable& names_;
  OverrideIndex& overrides_;
  std::unordered_map<std::string_view, std::string_view> results_;  // the class that each define configures last
  const CommandList* list_ = nullptr;
  std::unordered_map<Symbol, const Command*> definers_;  // the object that a name of the file stands for, or null
  bool has_definers_ = false;
  bool has_import_ = false;
};

}  // namespace

std::vector<UnusedObject> find_unused_objects(const FileStack& files, const NameTable& names,
                                              OverrideIndex& overrides) {
  UnusedFinder finder(files, names, overrides);
  for (const std::shared_ptr<OpenFile>& file : files.kept()) finder.add_file(*file);
  return std::move(finder.objects);
}

}  // namespace bootstrap::detail
