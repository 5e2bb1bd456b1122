#include "formats/order.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

std::vector<NodeId> DefinitionOrder::sorted(bool with_unneeded) {
  is_in_cycle_.assign(names_.size(), false);
  return order_of(graph_, with_unneeded,
                  [this](std::span<const NodeId> cycle, const Edge& closing) { report_cycle(cycle, closing); });
}

void DefinitionOrder::report_cycle(std::span<const NodeId> cycle, const Edge& closing) {
  list_.skipped_words.push_back(closing.value);
  list_.skipped_words.push_back(names_[cycle.front()]);
  const bool is_known = is_in_cycle_[cycle.front()] && is_in_cycle_[cycle.back()];
  is_in_cycle_[cycle.front()] = is_in_cycle_[cycle.back()] = true;
  if (is_known) return;

  constexpr std::size_t shown_at_each_end = 8;
  std::vector<std::string> chain;
  for (std::size_t at = 0; at < cycle.size(); ++at) {
    if (at == shown_at_each_end && cycle.size() > 2 * shown_at_each_end + 1) {
      chain.push_back(fmt::format("({} more)", cycle.size() - 2 * shown_at_each_end));
      at = cycle.size() - shown_at_each_end;
    }
    const Symbol name = names_[cycle[at]];
    chain.push_back(name != no_symbol ? quote(list_.symbols[name]) : "(unnamed)");
  }
  chain.push_back(chain.front());
  list_.report.error(Code::cycle, list_.place_of(closing.span), "reference cycle: " + join(chain, " -> "))
      .note("an object is finished before another gets it; close the cycle with a call from a later object");
}

}  // namespace bootstrap::detail
