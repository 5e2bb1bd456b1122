#include "cli/graph_wiring.hpp"

#include <set>

#include "catalog/spelling.hpp"
#include "cli/member_reads.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::cli {
namespace {

constexpr std::size_t most_values = 12;

class Tracer {
 public:
  Tracer(const Schedule& schedule, const Secrets& secrets) : schedule_(schedule), secrets_(secrets), reads_(schedule) {
    for (const Part& part : schedule.names.parts) whole_of_.emplace(part.node, part.whole);
    // Where one define only uses another, the outer one is what the file has written.
    for (const NameTable::Use& use : schedule.names.uses) uses_[use.result] = use;
    for (std::size_t index = 0; index < schedule.let_values.size(); ++index) {
      const Operand& value = schedule.let_values[index];
      if (value.kind == Operand::Kind::object && !schedule.names.lets[index].is_local)
        let_names_.emplace(value.slot, schedule.names.symbols[schedule.names.lets[index].name]);
    }
  }

  void add(NodeId node, const Captions& captions) {
    const bool is_extension = schedule_.graph[node].role == Node::Role::extension;
    const MemberReads::Path extended = path_to(is_extension ? captions.target.slot : schedule_.slot_of(node));
    if (!is_extension) add_node(node, captions);
    const std::size_t from = node_of_slot_.at(extended.slot);
    std::string prefix = is_extension ? "extend " : "";
    for (const std::string_view member : extended.members) prefix += name_text(member) + ".";
    for (const std::string& value : captions.values) add_value(from, prefix + value);

    std::map<std::size_t, std::pair<const Edge*, const Captions::Use*>> in_order;
    for (const Edge& edge : schedule_.graph.edges_of(node)) {
      if (edge.is_overridden) continue;
      const auto [first, end] = captions.uses.equal_range({edge.value, written_slot(edge)});
      for (auto use = first; use != end; ++use) in_order.emplace(use->second.position, std::pair(&edge, &use->second));
    }
    for (const auto& [position, use] : in_order)
      add_edge(from, prefix + use.second->label, *use.first, use.second->method);
  }

  Wiring finish() { return std::move(wiring_); }

 private:
  [[nodiscard]] MemberReads::Path path_to(std::uint32_t slot) const {
    return reads_.path_to(slot, [](std::uint32_t /*slot*/) { return false; });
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

    // The class may be written in another file than the object, which inherits it.
    const Place place = is_named ? Place{schedule_.graph[node].source, object.span} : captions.class_place;
    wiring_.groups[group_of(node, place)].nodes.push_back(wiring_.nodes.size());

    const auto type_name = [&] {
      return name_text(object.registered != nullptr ? object.registered->name() : spelled(*object.type));
    };
    wiring_.nodes.push_back({name_text(name), captions.class_name.empty() ? type_name() : captions.class_name, {}});
    if (schedule_.procedures[node].has_factory) add_value(wiring_.nodes.size() - 1, "makes " + type_name());
  }

  std::size_t group_of(NodeId node, Place place) {
    const auto use = uses_.find(node);
    if (use == uses_.end()) return group_around(node, place);
    if (const auto known = group_of_use_.find(node); known != group_of_use_.end()) return known->second;
    const std::size_t outer = group_around(node, use->second.place);
    wiring_.groups[outer].groups.push_back(wiring_.groups.size());
    wiring_.groups.push_back({name_text(schedule_.names.symbols[use->second.define])});
    return group_of_use_[node] = wiring_.groups.size() - 1;
  }

  std::size_t group_around(NodeId node, Place place) {
    if (const auto whole = whole_of_.find(node); whole != whole_of_.end()) return group_of(whole->second, place);
    const Source* source = place.located().source;
    const auto [file, is_new] = group_of_source_.emplace(source, wiring_.groups.size());
    if (is_new) {
      wiring_.files.push_back(file->second);
      wiring_.groups.push_back({name_text(source->name())});
    }
    return file->second;
  }

  void add_value(std::size_t node, std::string line) {
    std::vector<std::string>& values = wiring_.nodes[node].values;
    if (values.size() <= most_values) values.push_back(values.size() < most_values ? std::move(line) : "...");
  }

  void add_edge(std::size_t from, std::string label, const Edge& edge, const std::string& method) {
    const MemberReads::Path path = path_to(written_slot(edge));
    std::string members;
    for (const std::string_view member : path.members) members.append(".").append(member);
    if (!method.empty()) members += "." + method;
    if (!members.empty()) label += fmt::format(" ({})", name_text(members));
    const std::size_t needed = node_of_slot_.at(path.slot);
    if (!drawn_.emplace(from, needed, label).second) return;
    wiring_.edges.push_back({from, needed, std::move(label), edge.kind != Edge::Kind::names && members.empty()});
  }

  [[nodiscard]] std::string name_text(std::string_view name) const { return caption_of_name(name, secrets_); }

  const Schedule& schedule_;
  const Secrets& secrets_;
  Wiring wiring_;
  MemberReads reads_;
  std::unordered_map<std::uint32_t, std::string_view> let_names_;  // these two by slot
  std::unordered_map<std::uint32_t, std::size_t> node_of_slot_;
  std::unordered_map<NodeId, NodeId> whole_of_;
  std::unordered_map<NodeId, NameTable::Use> uses_;  // these two by the result
  std::unordered_map<NodeId, std::size_t> group_of_use_;
  std::unordered_map<const Source*, std::size_t> group_of_source_;
  std::set<std::tuple<std::size_t, std::size_t, std::string>> drawn_;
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
