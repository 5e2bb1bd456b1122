#include "plan/shutdown.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

void plan_shutdown(Schedule& schedule, Report& report) {
  const Graph& graph = schedule.graph;
  std::vector<bool> is_built(graph.size());
  for (NodeId node = 0; node < graph.size(); ++node) is_built[node] = !schedule.procedures[node].is_skipped;
  schedule.release_order = release_order_of(graph, is_built);

  // Only a Configurable knows how it takes an object.
  const auto owns = [&](NodeId node, const Edge& edge) {
    const bool is_strong = edge.kind == Edge::Kind::owns || (edge.kind == Edge::Kind::shares && !edge.is_weak);
    return is_strong && is_built[node] && !schedule.procedures[node].has_factory;
  };
  for (const Users::Use& closer : find_owning_rings(graph, schedule.release_order.hosts, owns)) {
    const Symbol name = schedule.objects[schedule.slot_of(closer.user)].name;
    report
        .warning(Code::ownership_cycle, graph.place_of(closer.user, *closer.edge),
                 fmt::format("this closes a cycle of shared_ptr around {}, which is then never destroyed",
                             name != no_symbol ? quote(schedule.names.symbols[name]) : "an object"))
        .note("take one of them as a weak_ptr or a reference, or let go of it in a 'finally'");
  }
}

}  // namespace bootstrap::detail
