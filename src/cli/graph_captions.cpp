#include "cli/graph_captions.hpp"

#include <algorithm>
#include <unordered_set>

#include "bind/resolver.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

// In characters. A picture has no use for more, and Graphviz refuses very long labels.
constexpr std::size_t longest_name = 120;
constexpr std::size_t longest_value = 48;

std::string shortened(std::string_view text, std::size_t length) {
  const std::string_view start = first_characters(text, length);
  // XML has no spelling for these two.
  const std::string shown = replace_all(replace_all(printable(start), "\uFFFE", "<U+FFFE>"), "\uFFFF", "<U+FFFF>");
  return start.size() < text.size() ? shown + "..." : shown;
}

class Captioner {
 public:
  Captioner(Definition& definition, const Schedule& schedule, const Secrets& secrets)
      : definition_(definition), schedule_(schedule), secrets_(secrets) {}

  void add_head(Item item) {
    captions_.class_name = caption_of_name(schedule_.names.symbols[item.name], secrets_);
    captions_.class_place = definition_.place_of(item.span);
    if (item.op == Command::Op::extend || definition_.head.has_maker)
      captions_.target = definition_.values[item.first_value];
    if (item.op == Command::Op::extend) return;
    if (definition_.head.has_maker) add_uses(item.first_value++, "made by");
    add(item);
  }

  void add(const Item& item) {
    const std::span<const Operand> values = definition_.values_of(item);
    const bool is_construct = item.op == Command::Op::construct;
    const bool is_call = !is_construct && item.op != Command::Op::with;
    std::vector<std::string> labels = is_construct ? parameter_names(item) : std::vector<std::string>();
    labels.resize(values.size(), is_call ? label_of_call(item) : is_construct ? "" : name_of(item));
    for (std::uint32_t i = 0; i < values.size(); ++i) {
      std::string label = labels[i].empty() ? "construct" : labels[i];
      if (std::count(definition_.wired.begin(), definition_.wired.end(), item.first_value + i) > 0)
        label += " (autowired)";
      if (!add_uses(item.first_value + i, label) && !is_call)
        captions_.values.push_back(label + " = " + value_text(values[i]));
    }
  }

  Captions finish() { return std::move(captions_); }

 private:
  [[nodiscard]] std::string name_of(const Item& item) const {
    std::string name(schedule_.names.symbols[item.name]);
    if (item.op == Command::Op::with && item.has_labels) {
      for (const Operand& part : definition_.labels[item.first_value].path) name.append(".").append(part.text);
    }
    return caption_of_name(name, secrets_);
  }

  // One for each value, or none.
  [[nodiscard]] std::vector<std::string> parameter_names(const Item& item) const {
    const auto steps = std::span(schedule_.steps).subspan(schedule_.procedures.back().first_step);
    const auto step = std::find_if(steps.begin(), steps.end(), [](const Step& one) {
      return one.op == Step::Op::construct || one.op == Step::Op::make;
    });
    if (step == steps.end()) return {};
    const Class& type = *step->action->owner;
    std::vector<std::string> names;
    if (step->action != type.members().fields.assemble) {
      names = step->action->routine->parameter_names;
    } else {
      for (const Routine& field : type.declaration()->fields) names.push_back(field.name);
    }
    const std::span<const Operand> values = definition_.values_of(item);
    const std::span<const Label> labels = definition_.labels_of(item);
    names.resize(std::max(names.size(), values.size()));
    std::vector<std::size_t> positions;
    std::vector<std::string> taken;
    if (!assign_positions({values, labels, {}, {}}, names, names.size(), positions)) return {};
    taken.reserve(positions.size());
    for (const std::size_t position : positions) taken.push_back(caption_of_name(names[position], secrets_));
    return taken;
  }

  // "call route POST /notes".
  [[nodiscard]] std::string label_of_call(const Item& item) const {
    if (item.op == Command::Op::needs) return "depends-on";
    std::string words;
    for (const Operand& value : definition_.values_of(item)) {
      if (value.is_literal() || value.kind == Operand::Kind::invalid) spell(value, words += ' ');
    }
    return fmt::format("{} {}{}", keyword_of(item.op), name_of(item), shortened(words, longest_value));
  }

  // False if there is no object in the value.
  bool add_uses(std::uint32_t index, const std::string& label) {
    const Operand& value = definition_.values[index];
    if (value.is_constant) return false;
    const bool is_map = value.kind == Operand::Kind::map;
    const std::span<const Operand> parts = is_map ? value.items.span() : std::span(&value, 1);
    bool has_objects = false;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const bool has_key = is_map && i % 2 == 1 && parts[i - 1].is_literal();
      const std::string text = has_key ? fmt::format("{}[{}]", label, value_text(parts[i - 1])) : label;
      std::unordered_set<const Operand*> seen;
      std::vector<const Operand*> objects;
      find_objects(parts[i], seen, objects);
      for (const Operand* object : objects) {
        const std::string method(object->kind == Operand::Kind::method ? object->text : "");
        captions_.uses.emplace(std::pair(index, slot_of(*object)), Captions::Use{captions_.uses.size(), text, method});
      }
      has_objects |= !objects.empty();
    }
    return has_objects;
  }

  [[nodiscard]] std::uint32_t slot_of(const Operand& object) const {
    return object.kind == Operand::Kind::definition ? schedule_.slot_of(object.slot) : object.slot;
  }

  // Lists share their parts, and a visit for each use would take exponential time.
  static void find_objects(const Operand& value, std::unordered_set<const Operand*>& seen,
                           std::vector<const Operand*>& objects) {
    if (value.kind == Operand::Kind::object || value.kind == Operand::Kind::method ||
        value.kind == Operand::Kind::definition) {
      objects.push_back(&value);
    }
    if (value.is_constant || !value.is_collection() || value.items.empty() || !seen.insert(value.items.data()).second)
      return;
    for (const Operand& item : value.items) find_objects(item, seen, objects);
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
      text += variable.empty() ? "<env>" : stand_in_for(variable);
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

  Definition& definition_;
  const Schedule& schedule_;
  const Secrets& secrets_;
  Captions captions_;
};

}  // namespace

Captions captions_of(Definition& definition, const Schedule& schedule, const Secrets& secrets) {
  Captioner captioner(definition, schedule, secrets);
  captioner.add_head(definition.items.front());
  for (const Item& item : std::span(definition.items).subspan(1)) {
    if (item.status != Item::Status::overridden) captioner.add(item);
  }
  return captioner.finish();
}

std::string caption_of_name(std::string_view name, const Secrets& secrets) {
  const std::string text = shortened(secrets.hide_in(name), longest_name);
  return !text.empty() && trim(text).empty() ? '"' + text + '"' : text;
}

}  // namespace bootstrap::detail::cli
