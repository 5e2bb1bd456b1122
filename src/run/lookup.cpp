// Finding a name in a chain of loads.
#include "run/load.hpp"

namespace bootstrap::detail {
namespace {

// Every 16th load sums up 16, every 256th 256, and so on. A look-up then visits a logarithmic number of them.
constexpr std::size_t radix = 16;

}  // namespace

std::optional<Earlier> Load::find(std::string_view name) const {
  for (const Load* load = this; load != nullptr;) {
    const Binding binding = load->schedule_->find(name);
    if (binding.kind != Binding::Kind::none) return Earlier{load->schedule_.get(), load->slots_.get(), binding};
    if (load->depth_ % radix != 0) {
      load = load->parent();
      continue;
    }
    const Summary& summary = load->summary_.get([load](Summary& fresh) { load->summarize(fresh); });
    if (const auto found = summary.names.find(name); found != summary.names.end()) return found->second;
    load = summary.before;
  }
  return std::nullopt;
}

void Load::summarize(Summary& summary) const {
  std::size_t count = radix;
  while (depth_ % (count * radix) == 0) count *= radix;
  for (summary.before = parent(); --count > 0; summary.before = summary.before->parent()) {
    const Schedule& schedule = *summary.before->schedule_;
    for (Symbol symbol = 0; symbol < schedule.bindings.size(); ++symbol) {
      const Binding binding = schedule.bindings[symbol];
      if (binding.kind == Binding::Kind::none) continue;
      summary.names.try_emplace(schedule.names[symbol], Earlier{&schedule, summary.before->slots_.get(), binding});
    }
  }
}

std::vector<const Schedule*> Load::schedules() const {
  std::vector<const Schedule*> result;
  for (const Load* load = this; load != nullptr; load = load->parent()) result.push_back(load->schedule_.get());
  return result;
}

}  // namespace bootstrap::detail
