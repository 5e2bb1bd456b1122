#include "source/import_chain.hpp"

#include <algorithm>

namespace bootstrap::detail {

std::optional<Fault> ImportChain::find_cycle(const std::string& name, const std::string& identity, Place place) const {
  auto link = std::find_if(links_.begin(), links_.end(), [&](const Link& one) { return one.identity == identity; });
  if (link == links_.end()) return std::nullopt;
  std::string message = "import cycle: ";
  for (; link != links_.end(); ++link) message += link->name + " -> ";
  return Fault(Code::cycle, place, message + name);
}

}  // namespace bootstrap::detail
