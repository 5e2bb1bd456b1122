#include "plan/select.hpp"

#include <algorithm>

#include "graph/prune.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

std::vector<NodeId> nodes_named(const NameTable& names, std::span<const std::string> wanted, bool names_are_complete,
                                Report& report) {
  std::vector<NodeId> nodes;
  for (const std::string& name : wanted) {
    if (const Binding binding = names.find(name); binding.kind != Binding::Kind::none) {
      nodes.push_back(names.node_of(binding));
    } else if (names_are_complete) {
      report.error(Code::bad_option, {}, fmt::format("'only' names {}, which the file does not define", quote(name)))
          .suggest(nearest_name(name, {&names}, Binding::Kind::none));
    }
  }
  return nodes;
}

void report_missing(const Schedule& schedule, std::span<const Fate> fates, std::span<const std::string> wanted,
                    Report& report) {
  const NameTable& names = schedule.names;
  for (const std::string& name : wanted) {
    const Binding binding = names.find(name);
    if (binding.kind == Binding::Kind::none) continue;
    const bool is_given_away =
        binding.kind == Binding::Kind::object && schedule.objects[schedule.slot_of(binding.index)].is_given_away;
    if (is_given_away) {
      report
          .error(Code::bad_option, names.place_of(binding),
                 fmt::format("'only' names {}, which is given away", quote(name)))
          .note("name the object that it is nested in");
    } else if (!fates[names.node_of(binding)].is_present) {
      report.error(Code::bad_option, names.place_of(binding),
                   fmt::format("'only' names {}, which is nested in something that is replaced", quote(name)));
    }
  }
  const Graph& graph = schedule.graph;
  for (NodeId node = 0; node < graph.size(); ++node) {
    for (const Edge& edge : fates[node].is_built() ? graph.edges_of(node) : std::span<const Edge>()) {
      if (edge.is_overridden || fates[edge.to].is_present) continue;
      report
          .error(Code::bad_option, graph.place_of(node, edge),
                 "this object is not built: it is nested in something that is replaced")
          .note("replace it too, or define it on its own");
    }
  }
}

// A `let` that nothing built uses still names what is there anyway, unless it has work of its own.
void keep_lets(const Schedule& schedule, const std::vector<bool>& is_unset, std::span<Fate> fates) {
  for (const Let& let : schedule.names.lets) {
    const Procedure& procedure = schedule.procedures[let.node];
    const auto is_there = [&](const Edge& edge) { return edge.is_overridden || fates[edge.to].is_present; };
    const std::span<const Edge> edges = schedule.graph.edges_of(let.node);
    const bool is_free = procedure.first_step == (&procedure + 1)->first_step && !schedule.graph[let.node].is_replaced;
    fates[let.node].is_present |= (let.value.is_constant && let.value.kind != Operand::Kind::invalid) ||
                                  (is_free && !is_unset[let.node] && std::all_of(edges.begin(), edges.end(), is_there));
  }
}

}  // namespace

void select_nodes(Schedule& schedule, const std::optional<std::vector<std::string>>& only, bool names_are_complete,
                  std::vector<ExcusableFault> faults, Report& report) {
  const std::span<const std::string> wanted = only ? std::span(*only) : std::span<const std::string>();
  const std::vector<NodeId> roots = nodes_named(schedule.names, wanted, names_are_complete, report);
  std::vector<Fate> fates = prune(schedule.graph, schedule.names.parts, only ? std::optional(roots) : std::nullopt);
  report_missing(schedule, fates, wanted, report);
  for (ExcusableFault& excusable : faults) {
    const Fate fate = fates[excusable.node];
    const bool is_excused = excusable.fault.code == Code::unset_variable || schedule.graph[excusable.node].is_on_demand
                                ? !fate.is_built()
                                : fate.is_replaced || fate.is_dropped;
    if (!is_excused) report.add(std::move(excusable.fault));
  }

  for (NodeId node = 0; node < fates.size(); ++node) schedule.procedures[node].is_skipped = !fates[node].is_built();
  for (ObjectInfo& object : schedule.objects) object.is_listed &= fates[object.node].is_present;
  // One whose variable is not set has no value to keep.
  std::vector<bool> is_unset(fates.size());
  for (const ExcusableFault& excusable : faults) is_unset[excusable.node] = true;
  keep_lets(schedule, is_unset, fates);
  for (Binding& binding : schedule.names.bindings) {
    if (binding.kind != Binding::Kind::none && !fates[schedule.names.node_of(binding)].is_present) binding = {};
  }
}

}  // namespace bootstrap::detail
