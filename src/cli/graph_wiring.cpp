#include "cli/graph_wiring.hpp"

#include <set>
#include <unordered_map>
#include <unordered_set>

#include "reflect/spelling.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

using Item = Transcript::Item;
using Op = Command::Op;

// In characters. A picture has no use for more, and Graphviz refuses very long labels.
constexpr std::size_t longest_name = 120;
constexpr std::size_t longest_value = 48;
constexpr std::size_t most_values = 12;

std::string shortened(std::string_view text, std::size_t length) {
  const std::string_view start = first_characters(text, length);
  // XML has no spelling for these two.
  const std::string shown = replace_all(replace_all(printable(start), "\uFFFE", "<U+FFFE>"), "\uFFFF", "<U+FFFF>");
  return start.size() < text.size() ? shown + "..." : shown;
}

class Tracer {
 public:
  Tracer(const Schedule& schedule, const Transcript& transcript)
      : schedule_(schedule), secrets_(transcript.secret_names) {
    find_member_reads();
    for (const Let& let : schedule.lets) {
      if (let.value.kind == Operand::Kind::object && let.value.origin->kind == Origin::Kind::let) {
        let_names_.emplace(let.value.slot, let.value.origin->name);
      }
    }
  }

  void add(const Item& item) {
    if (schedule_.definitions[item.definition].is_skipped) return;
    if (item.op == Op::construct) add_node(item);
    if (item.op != Op::construct && item.op != Op::with) {
      const std::string label = label_of_call(item);
      for (const Operand& value : item.values) add_edges(value, label, item.op != Op::needs);
      return;
    }
    for (std::size_t i = 0; i < item.values.size(); ++i) {
      std::string label = item.op == Op::with ? name_text(item.name) : name_text(item.parameter_names[i]);
      if (label.empty()) label = "construct";
      if (!add_edges(item.values[i], label, true)) add_value(label + " = " + value_text(item.values[i]));
    }
  }

  Wiring finish() { return std::move(wiring_); }

 private:
  struct Read {
    std::uint32_t from;
    std::string_view member;
  };

  void find_member_reads() {
    const Argument* arguments = schedule_.arguments.data();
    for (const Step& step : schedule_.steps) {
      const bool reads = step.op == Step::Op::read;
      if (reads) reads_.emplace(arguments[1].size, Read{arguments[0].size, step.action->routine->name});
      arguments += reads ? 2 : step.action->function->arity;
    }
  }

  void add_node(const Item& construct) {
    const Definition& definition = schedule_.definitions[construct.definition];
    const ObjectInfo& object = schedule_.objects[definition.first_slot];
    const bool is_named = object.name != no_symbol;
    const std::string_view name = is_named ? schedule_.names[object.name] : let_names_[definition.first_slot];
    node_of_slot_.emplace(definition.first_slot, wiring_.nodes.size());
    edges_of_node_.clear();

    // The class of a Spring bean may be written in its parent's file.
    const Source* source = (is_named ? Place{definition.source, object.span} : construct.place).located().source;
    const auto [file, is_new] = file_of_source_.emplace(source, wiring_.files.size());
    if (is_new) wiring_.files.push_back({name_text(source->name()), {}});
    wiring_.files[file->second].nodes.push_back(wiring_.nodes.size());

    wiring_.nodes.push_back({name_text(name), name_text(construct.name), {}});
    if (definition.has_factory) {
      add_value("makes " + name_text(object.registered != nullptr ? object.registered->name() : spelled(*object.type)));
    }
  }

  void add_value(std::string line) {
    std::vector<std::string>& values = wiring_.nodes.back().values;
    if (values.size() <= most_values) values.push_back(values.size() < most_values ? std::move(line) : "...");
  }

  // "call route POST /notes".
  [[nodiscard]] std::string label_of_call(const Item& item) const {
    if (item.op == Op::needs) return "depends-on";
    std::string words;
    for (const Operand& value : item.values) {
      if (value.is_literal() || value.kind == Operand::Kind::invalid) spell(value, words += ' ');
    }
    return fmt::format("{} {}{}", keyword_of(item.op), name_text(item.name), shortened(words, longest_value));
  }

  // False if there is no object in the value.
  bool add_edges(const Operand& value, const std::string& label, bool is_passed) {
    if (value.is_constant) return false;
    const bool is_map = value.kind == Operand::Kind::map;
    const std::span<const Operand> parts = is_map ? value.items : std::span(&value, 1);
    bool has_objects = false;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const bool has_key = is_map && i % 2 == 1 && parts[i - 1].is_literal();
      const std::string text = has_key ? fmt::format("{}[{}]", label, value_text(parts[i - 1])) : label;
      std::unordered_set<const Operand*> seen;
      std::vector<const Operand*> objects;
      find_objects(parts[i], seen, objects);
      for (const Operand* object : objects) add_edge(*object, text, is_passed);
      has_objects |= !objects.empty();
    }
    return has_objects;
  }

  // Lists share their parts, and a visit for each use would take exponential time.
  static void find_objects(const Operand& value, std::unordered_set<const Operand*>& seen,
                           std::vector<const Operand*>& objects) {
    if (value.kind == Operand::Kind::object || value.kind == Operand::Kind::method) objects.push_back(&value);
    if (value.is_constant || !value.is_collection() || value.items.empty() || !seen.insert(value.items.data()).second)
      return;
    for (const Operand& item : value.items) find_objects(item, seen, objects);
  }

  void add_edge(const Operand& object, std::string label, bool is_passed) {
    std::uint32_t slot = object.slot;
    std::string members = object.kind == Operand::Kind::method ? fmt::format(".{}", object.text) : "";
    for (auto read = reads_.find(slot); read != reads_.end(); read = reads_.find(slot)) {
      members = fmt::format(".{}{}", read->second.member, members);
      slot = read->second.from;
    }
    if (!members.empty()) label += fmt::format(" ({})", name_text(members));
    const std::size_t needed = node_of_slot_.at(slot);
    if (!edges_of_node_.emplace(needed, label).second) return;
    wiring_.edges.push_back({wiring_.nodes.size() - 1, needed, std::move(label), is_passed && members.empty()});
  }

  [[nodiscard]] std::string name_text(std::string_view name) const {
    const std::string text = shortened(secrets_.hide_in(name), longest_name);
    return !text.empty() && trim(text).empty() ? '"' + text + '"' : text;
  }

  [[nodiscard]] std::string value_text(const Operand& value) const {
    std::string text;
    spell(value, text);
    return shortened(text, longest_value);
  }

  // Stops once the text is surely too long to be shown whole.
  void spell(const Operand& value, std::string& text) const {
    constexpr std::size_t most_bytes = 4 * longest_value;
    if (text.size() > most_bytes) return;
    if (value.is_secret || value.kind == Operand::Kind::invalid) {
      const std::string_view variable = variable_of(value.origin);
      text += variable.empty() ? "<env>" : fmt::format("<env {}>", variable);
    } else if (value.is_literal()) {
      text += trim(value.text).empty() ? fmt::format("\"{}\"", value.text) : secrets_.hide_in(value.text);
    } else {
      const bool is_map = value.kind == Operand::Kind::map;
      text += is_map ? '{' : '[';
      for (std::size_t i = 0; i < value.items.size() && text.size() <= most_bytes; ++i) {
        if (i > 0) text += is_map && i % 2 == 1 ? ": " : ", ";
        spell(value.items[i], text);
      }
      text += is_map ? '}' : ']';
    }
  }

  const Schedule& schedule_;
  const Secrets& secrets_;
  Wiring wiring_;
  std::unordered_map<std::uint32_t, Read> reads_;  // these three by slot
  std::unordered_map<std::uint32_t, std::string_view> let_names_;
  std::unordered_map<std::uint32_t, std::size_t> node_of_slot_;
  std::unordered_map<const Source*, std::size_t> file_of_source_;
  std::set<std::pair<std::size_t, std::string>> edges_of_node_;
};

}  // namespace

Wiring wiring_of(const Schedule& schedule, const Transcript& transcript) {
  Tracer tracer(schedule, transcript);
  for (const Item& item : transcript.items) tracer.add(item);
  return tracer.finish();
}

}  // namespace bootstrap::detail::cli
