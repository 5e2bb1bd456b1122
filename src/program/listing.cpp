#include "program/listing.hpp"

#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

std::string show(const CommandList& list, const Value& value);

std::vector<std::string> show_each(const CommandList& list, std::span<const Value> values) {
  std::vector<std::string> parts;
  for (const Value& value : values) parts.push_back(show(list, value));
  return parts;
}

std::string show_path(const CommandList& list, std::span<const Value> parts) {
  std::vector<std::string> names;
  for (const Value& part : parts) {
    names.push_back(part.kind == Value::Kind::reference ? std::string(list.symbols[part.index]) : show(list, part));
  }
  return join(names, ".");
}

std::string show(const CommandList& list, const Value& value) {
  switch (value.kind) {
    case Value::Kind::word:
    case Value::Kind::textless:
      return std::string(list.text_of(value));
    case Value::Kind::quoted:
      return fmt::format("\"{}\"", replace_all(replace_all(list.text_of(value), "\\", "\\\\"), "\"", "\\\""));
    case Value::Kind::setting:
    case Value::Kind::preset:
      return (value.kind == Value::Kind::setting ? "setting " : "override ") +
             join(show_each(list, list.items_of(value).first(std::min(value.size, 2U))), " or ");
    case Value::Kind::typed:
      return fmt::format("{} as {}", show(list, list.items_of(value)[1]), show(list, list.items_of(value)[0]));
    case Value::Kind::distinct:
      return "distinct " + show(list, list.items_of(value)[0]);
    case Value::Kind::joined:
      return fmt::format("join({})", join(show_each(list, list.items_of(value)), ", "));
    case Value::Kind::object:
      return fmt::format("%{}", value.index + 1);
    case Value::Kind::reference:
      return fmt::format("reference {}", list.symbols[value.index]);
    case Value::Kind::member:
      return "reference " + show_path(list, list.items_of(value));
    case Value::Kind::all:
      return fmt::format("reference all<{}>", show_path(list, list.items_of(value)));
    case Value::Kind::path:
      return fmt::format(".{} {}", show_path(list, list.items_of(value).first(value.size - 1)),
                         show(list, list.items_of(value).back()));
    case Value::Kind::list:
      return fmt::format("[{}]", join(show_each(list, list.items_of(value)), ", "));
    case Value::Kind::map: {
      const std::vector<std::string> parts = show_each(list, list.items_of(value));
      std::vector<std::string> entries;
      for (std::size_t i = 0; i < parts.size(); i += 2) entries.push_back(parts[i] + ": " + parts[i + 1]);
      return fmt::format("{{{}}}", join(entries, ", "));
    }
    case Value::Kind::env:
      return "env " + join(show_each(list, list.items_of(value)), " or ");
    case Value::Kind::text:
    case Value::Kind::eval:
      return (value.kind == Value::Kind::text ? "text " : "eval ") + show(list, list.items_of(value)[0]);
    case Value::Kind::named:
      return fmt::format("{}: {}", list.symbols[list.items_of(value)[0].index], show(list, list.items_of(value)[1]));
    case Value::Kind::invalid:
      break;
  }
  return "?";
}

}  // namespace

std::string listing(const CommandList& list) {
  std::string text;
  std::size_t object = 0;
  bool is_in_object = false;
  for (const Command& command : list.commands) {
    if (!continues_object(command.op)) is_in_object = command.op == Command::Op::construct;
    if (command.op == Command::Op::construct) ++object;
    std::vector<std::string> words;
    if (is_in_object) words.push_back(fmt::format("%{}", object));
    if (command.name != no_symbol) words.emplace_back(list.symbols[command.name]);
    for (const Value& value : list.values_of(command)) {
      const bool is_loop_name = command.op == Command::Op::loop && &value != &list.values_of(command).back();
      words.push_back(is_loop_name ? show_path(list, {&value, 1}) : show(list, value));
    }
    if (command.is_on_demand) words.emplace_back("(if needed)");
    if (command.is_unordered) words.emplace_back("(in any order)");
    if (command.is_optional && is_in_object) words.emplace_back("(if it exists)");
    const Place place = list.place_of(command.span).located();
    const Position position = place.source->position(place.span.begin);
    const std::string where = place.source == list.source.get() ? fmt::format("{}:{}", position.line, position.column)
                                                                : printable(to_string(place));
    text += trim(fmt::format("{:<8} {:<9} {}", where, keyword_of(command.op),
                             printable(list.secrets.hide_in(join(words, " ")))));
    text += '\n';
  }
  return text;
}

}  // namespace bootstrap::detail
