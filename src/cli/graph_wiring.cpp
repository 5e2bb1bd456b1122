#include "cli/graph_wiring.hpp"

#include <set>

#include "catalog/spelling.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::cli {
namespace {

constexpr std::size_t most_values = 12;

class Tracer {
 public:
  Tracer(const Schedule& schedule, const Secrets& secrets) : schedule_(schedule), secrets_(secrets) {
    find_member_reads();
    for (std::size_t index = 0; index < schedule.let_values.size(); ++index) {
      const Operand& value = schedule.let_values[index];
      if (value.kind == Operand::Kind::object)
        let_names_.emplace(value.slot, schedule.names.symbols[schedule.names.lets[index].name]);
    }
  }

  void add(NodeId node, const Captions& captions) {
    add_node(node, captions);
    std::map<std::size_t, std::pair<const Edge*, const Captions::Use*>> in_order;
    for (const Edge& edge : schedule_.graph.edges_of(node)) {
      if (edge.is_overridden) continue;
      const auto [first, end] = captions.uses.equal_range({edge.value, written_slot(edge)});
      for (auto use = first; use != end; ++use) in_order.emplace(use->second.position, std::pair(&edge, &use->second));
    }
    for (const auto& [position, use] : in_order) add_edge(*use.first, *use.second);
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
      if (step.op == Step::Op::read)
        reads_.emplace(arguments[1].size, Read{arguments[0].size, step.action->routine->name});
      arguments += step.argument_count();
    }
  }

  // A parameter may take what a member refers to, where the file has named the member.
  [[nodiscard]] std::uint32_t written_slot(const Edge& edge) const {
    return edge.slot > 0 && schedule_.objects[edge.slot - 1].has_referent ? edge.slot - 1 : edge.slot;
  }

  void add_node(NodeId node, const Captions& captions) {
    const std::uint32_t slot = schedule_.slot_of(node);
    const ObjectInfo& object = schedule_.objects[slot];
    const bool is_named = object.name != no_symbol;
    const std::string_view name = is_named ? schedule_.names.symbols[object.name] : let_names_[slot];
    node_of_slot_.emplace(slot, wiring_.nodes.size());
    edges_of_node_.clear();

    // The class may be written in another file than the object, which inherits it.
    const Source* source =
        (is_named ? Place{schedule_.graph[node].source, object.span} : captions.class_place).located().source;
    const auto [file, is_new] = file_of_source_.emplace(source, wiring_.files.size());
    if (is_new) wiring_.files.push_back({name_text(source->name()), {}});
    wiring_.files[file->second].nodes.push_back(wiring_.nodes.size());

    wiring_.nodes.push_back({name_text(name), captions.class_name, {}});
    if (schedule_.procedures[node].has_factory) {
      add_value("makes " + name_text(object.registered != nullptr ? object.registered->name() : spelled(*object.type)));
    }
    for (const std::string& value : captions.values) add_value(value);
  }

  void add_value(std::string line) {
    std::vector<std::string>& values = wiring_.nodes.back().values;
    if (values.size() <= most_values) values.push_back(values.size() < most_values ? std::move(line) : "...");
  }

  void add_edge(const Edge& edge, const Captions::Use& use) {
    std::string label = use.label;
    std::uint32_t slot = written_slot(edge);
    std::string members = use.method.empty() ? "" : "." + use.method;
    for (auto read = reads_.find(slot); read != reads_.end(); read = reads_.find(slot)) {
      members = fmt::format(".{}{}", read->second.member, members);
      slot = read->second.from;
    }
    if (!members.empty()) label += fmt::format(" ({})", name_text(members));
    const std::size_t needed = node_of_slot_.at(slot);
    if (!edges_of_node_.emplace(needed, label).second) return;
    wiring_.edges.push_back(
        {wiring_.nodes.size() - 1, needed, std::move(label), edge.kind != Edge::Kind::names && members.empty()});
  }

  [[nodiscard]] std::string name_text(std::string_view name) const { return caption_of_name(name, secrets_); }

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

Wiring wiring_of(const Schedule& schedule, const std::map<NodeId, Captions>& objects, const Secrets& secrets) {
  Tracer tracer(schedule, secrets);
  for (const auto& [node, captions] : objects) {
    if (!schedule.procedures[node].is_skipped) tracer.add(node, captions);
  }
  return tracer.finish();
}

}  // namespace bootstrap::detail::cli
