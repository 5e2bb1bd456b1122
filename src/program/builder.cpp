#include "program/builder.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

std::optional<Fault> refuse_parameter(const CommandList& list, std::vector<Symbol>& earlier, Name parameter) {
  const Place place = list.place_of(parameter.span);
  if (earlier.size() == limits::parameters) {
    return Fault(Code::limit, place, fmt::format("a define is past the limit of {} parameters", limits::parameters));
  }
  if (parameter.symbol != no_symbol && std::find(earlier.begin(), earlier.end(), parameter.symbol) != earlier.end()) {
    return Fault(Code::duplicate_key, place, quote(list.symbols[parameter.symbol]) + " is a parameter already");
  }
  earlier.push_back(parameter.symbol);
  return std::nullopt;
}

Fault import_in_define(Place place) {
  return Fault(Code::syntax, place, "a define cannot import a file").note("move this up, before the define");
}

void Builder::push_decoded(Value::Kind kind, Span span, std::string_view text) {
  push_lasting(kind, span, list_.text_store->copy(text));
}

void Builder::push_lasting(Value::Kind kind, Span span, std::string_view text) {
  push({kind, true, span, narrow(list_.decoded.size()), narrow(text.size())});
  list_.decoded.push_back(text);
}

void Builder::push_compound(Value::Kind kind, Span span, Mark start) {
  const Value compound{kind, false, span, narrow(list_.items.size()), narrow(values_.size() - start.values)};
  if (kind == Value::Kind::member && value_at(start).kind == Value::Kind::text) list_.has_computed_references = true;
  list_.items.insert(list_.items.end(), values_.begin() + start.values, values_.end());
  drop_since(start);
  push(compound);
}

[[gnu::noinline]] void Builder::sort_items(Mark start) {
  const std::vector<Command> items(items_.begin() + start.items, items_.end());
  const std::vector<Value> values(values_.begin() + start.values, values_.end());
  drop_since(start);
  using Op = Command::Op;
  for (const Op op : {Op::construct, Op::with, Op::call, Op::finally, Op::needs, Op::bind}) {
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (items[i].op != op) continue;
      items_.push_back(items[i]);
      items_.back().first_value = narrow(values_.size());
      const auto end = i + 1 < items.size() ? values.begin() + (items[i + 1].first_value - start.values) : values.end();
      values_.insert(values_.end(), values.begin() + (items[i].first_value - start.values), end);
    }
  }
}

[[gnu::flatten]] void Builder::add_object(const Object& object) {
  const auto runs_before = [](const Command& left, const Command& right) { return left.op < right.op; };
  if (!std::is_sorted(items_.begin() + object.start.items, items_.end(), runs_before)) sort_items(object.start);

  // The arguments of all `construct` items come first, and so belong to this one command.
  const std::uint32_t first_value = narrow(list_.values.size());
  Command& construct = list_.commands.emplace_back(object.is_extension ? Command::Op::extend : Command::Op::construct,
                                                   object.type.span, object.type.symbol, first_value);
  construct.has_maker = object.has_maker;
  construct.is_nested = object.is_nested;
  construct.is_damaged = object.is_damaged;
  construct.is_on_demand = object.is_on_demand;
  construct.is_unordered = object.is_unordered;
  construct.is_autowired = object.is_autowired;
  const std::uint32_t shift = first_value - object.start.values;
  for (const Command& item : std::span(items_).subspan(object.start.items)) {
    if (item.op != Command::Op::construct) list_.commands.emplace_back(item).first_value = item.first_value + shift;
  }
  add_values(object.start);
  if (object.name.symbol != no_symbol) add_command(Command::Op::bind, object.name);

  drop_since(object.start);
  if (object.is_nested) push({Value::Kind::object, false, object.type.span, list_.object_count});
  if (!object.is_extension) ++list_.object_count;
}

void Builder::add_statement(Command::Op op, Name name, Mark start) {
  add_command(op, name);
  add_values(start);
  drop_since(start);
}

void Builder::open_block() {
  open_blocks_.push_back(list_.blocks.size());
  list_.blocks.push_back({narrow(list_.commands.size() - 1), 0, list_.object_count, 0});
}

void Builder::close_block() {
  Block& block = list_.blocks[open_blocks_.back()];
  open_blocks_.pop_back();
  block.end = narrow(list_.commands.size() - 1);
  block.end_object = list_.object_count;
}

[[gnu::noinline]] Symbol Builder::intern_copy(std::string_view name) {
  const std::string text = normalized(name);
  const Symbol known = list_.symbols.find(text);
  return known != no_symbol ? known : list_.symbols.intern(list_.text_store->copy(text));
}

void Builder::rewind(const Checkpoint& checkpoint) {
  list_.commands.resize(checkpoint.commands);
  list_.values.resize(checkpoint.values);
  list_.items.resize(checkpoint.items);
  list_.blocks.resize(checkpoint.blocks);
  open_blocks_.clear();
  list_.object_count = checkpoint.objects;
  drop_since({0, 0});
}

}  // namespace bootstrap::detail
