#include "check/pruner.hpp"

#include "check/override_index.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

std::uint32_t definition_of(Binding binding, const Schedule& schedule) {
  return binding.kind == Binding::Kind::let ? schedule.lets[binding.index].definition
                                            : schedule.objects[binding.index].definition;
}

void Pruner::contains(std::uint32_t nested, Place place) {
  nodes_[nested].parent = current();
  needs(nested, place);
}

void Pruner::prune(Schedule& schedule, const std::optional<std::vector<std::string>>& only, bool names_are_complete,
                   Report& report) {
  const std::span<const std::string> wanted = only ? std::span(*only) : std::span<const std::string>();
  for (const std::string& name : wanted) {
    const Binding binding = schedule.find(name);
    if (binding.kind != Binding::Kind::none) {
      nodes_[definition_of(binding, schedule)].is_needed = true;
    } else if (names_are_complete) {
      report.error(Code::bad_option, {}, fmt::format("'only' names {}, which the file does not define", quote(name)))
          .suggest(nearest_name(name, {&schedule}, Binding::Kind::none));
    }
  }
  decide(only.has_value());
  for (const std::string& name : wanted) {
    const Binding binding = schedule.find(name);
    if (binding.kind == Binding::Kind::none || nodes_[definition_of(binding, schedule)].is_present) continue;
    report.error(Code::bad_option, schedule.place_of(binding),
                 fmt::format("'only' names {}, which is nested in something that is replaced", quote(name)));
  }
  report_faults(report);
  apply(schedule);
}

void Pruner::decide(bool only_needed) {
  auto edge = edges_.rbegin();
  for (std::size_t index = nodes_.size(); index-- > 0;) {
    Node& node = nodes_[index];
    if (node.parent) node.is_dropped |= nodes_[*node.parent].is_dropped || nodes_[*node.parent].is_replaced;
    const bool is_wanted_anyway =
        node.role == Role::import || (!only_needed && !node.is_lazy && (node.role == Role::object || !node.is_used));
    node.is_present = (node.is_needed || is_wanted_anyway) && (!node.is_dropped || node.is_replaced);
    for (; edge != edges_.rend() && edge->from == index; ++edge) {
      nodes_[edge->to].is_used = true;
      nodes_[edge->to].is_needed |= node.is_built();
    }
  }
}

void Pruner::report_faults(Report& report) {
  for (const Edge& edge : edges_) {
    if (!nodes_[edge.from].is_built() || nodes_[edge.to].is_present) continue;
    report.error(Code::bad_option, edge.place, "this object is not built: it is nested in something that is replaced")
        .note("replace it too, or define it on its own");
  }
  for (ExcusableFault& excusable : faults_) {
    const Node& node = nodes_[excusable.definition];
    const bool is_excused = excusable.fault.code == Code::unset_variable || node.is_lazy
                                ? !node.is_built()
                                : node.is_replaced || node.is_dropped;
    if (!is_excused) report.add(std::move(excusable.fault));
  }
}

void Pruner::apply(Schedule& schedule) const {
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    schedule.definitions[index].is_skipped = !nodes_[index].is_built();
  }
  for (ObjectInfo& object : schedule.objects) object.is_listed &= nodes_[object.definition].is_present;
  for (Binding& binding : schedule.bindings) {
    if (binding.kind == Binding::Kind::none || nodes_[definition_of(binding, schedule)].is_present) continue;
    if (binding.kind == Binding::Kind::object || !schedule.lets[binding.index].value.is_constant) binding = {};
  }
}

}  // namespace bootstrap::detail
