#include "formats/order.hpp"

#include <utility>

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

std::vector<std::uint32_t> DefinitionOrder::place_all(bool lazy_too) {
  std::vector<std::uint32_t> order;
  for (std::uint32_t root = 0; root < nodes_.size(); ++root) {
    if (nodes_[root].state == State::waiting && (lazy_too || !nodes_[root].is_lazy)) open(root);
    while (!path_.empty()) {
      Visit& visit = path_.back();
      const std::uint32_t after = visit.definition + 1;
      if (visit.next_need == (after < nodes_.size() ? nodes_[after].first_need : needs_.size())) {
        nodes_[visit.definition].state = State::placed;
        order.push_back(visit.definition);
        path_.pop_back();
        continue;
      }
      const Need& need = needs_[visit.next_need++];
      if (nodes_[need.definition].state == State::open) report_cycle(need);
      if (nodes_[need.definition].state == State::waiting) open(need.definition);
    }
  }
  return order;
}

void DefinitionOrder::open(std::uint32_t definition) {
  Node& node = nodes_[definition];
  node.state = State::open;
  node.depth = narrow(path_.size());
  path_.push_back({definition, node.first_need});
}

void DefinitionOrder::report_cycle(const Need& closing) {
  Node& first = nodes_[closing.definition];
  Node& last = nodes_[path_.back().definition];
  list_.skipped_words.push_back(closing.name);
  list_.skipped_words.push_back(first.name);
  const bool is_known = first.is_in_cycle && last.is_in_cycle;
  first.is_in_cycle = last.is_in_cycle = true;
  if (is_known) return;

  constexpr std::size_t shown_at_each_end = 8;
  const std::span<const Visit> cycle = std::span(path_).subspan(first.depth);
  std::vector<std::string> chain;
  for (std::size_t at = 0; at < cycle.size(); ++at) {
    if (at == shown_at_each_end && cycle.size() > 2 * shown_at_each_end + 1) {
      chain.push_back(fmt::format("({} more)", cycle.size() - 2 * shown_at_each_end));
      at = cycle.size() - shown_at_each_end;
    }
    const Symbol name = nodes_[cycle[at].definition].name;
    chain.push_back(name != no_symbol ? quote(list_.symbols[name]) : "(unnamed)");
  }
  chain.push_back(chain.front());
  list_.report.error(Code::cycle, list_.place_of(closing.where), "reference cycle: " + join(chain, " -> "))
      .note("an object is finished before another gets it; close the cycle with a call from a later object");
}

}  // namespace bootstrap::detail
