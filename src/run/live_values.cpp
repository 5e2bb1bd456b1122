#include "run/live_values.hpp"

#include <algorithm>
#include <exception>
#include <set>

#include "plan/secrets.hpp"
#include "run/failures.hpp"

namespace bootstrap::detail {

LiveValues::LiveValues(const Difference& difference, const PrintedSchedule& old, const PrintedSchedule& now)
    : old_(*old.schedule), now_(*now.schedule) {
  // Once a property has been set, every later item for it must run again, as the last one counts.
  std::set<std::pair<std::uint32_t, std::string_view>> changed;
  for (NodeId node = 0; node < now.size(); ++node) {
    if (!difference.verdicts[node].is_updated &&
        (changed.empty() || now_.graph[node].role != Node::Role::extension || !difference.keeps(node)))
      continue;
    const NodeId old_node = difference.pairing.old_of[node];
    const std::vector<StepPrint> before = old.steps_of(old_node);
    const std::vector<StepPrint> after = now.steps_of(node);
    for (std::size_t i = 0; i < after.size(); ++i) {
      if (after[i].live == 0) continue;
      const Step& step = *before[i].step;
      const std::uint32_t target =
          step.has_target ? before[i].arguments[step.argument_count - 1].size : old_.slot_of(old_node);
      const std::pair<std::uint32_t, std::string_view> property(target, step.action->routine->name);
      if (before[i].live != after[i].live) changed.insert(property);
      if (changed.contains(property)) updates_.push_back({old_node, node, target, i, before[i], after[i]});
    }
  }
  expiring_.reserve(2 * updates_.size());
}

Secrets LiveValues::secrets_of(const Update& update, const Generation& generation) const {
  std::vector<const Schedule*> all = generation.scope().schedules();
  all.push_back(&now_);
  Secrets secrets = secrets_near(old_, update.old_node, all);
  secrets.add_all(secrets_near(now_, update.node, all));
  return secrets;
}

void LiveValues::set(Generation& generation) {
  for (const Update& update : updates_) {
    ++tried_;
    try {
      expiring_.push_back(generation.set_live(update.old_node, update.target, update.index, update.after, now_));
    } catch (...) {
      const Task task{update.node, update.after.step, update.after.arguments};
      std::throw_with_nested(Error(explain_failed_step(now_, task, secrets_of(update, generation))));
    }
  }
}

std::vector<Diagnostic> LiveValues::put_back(Generation& generation) {
  std::vector<Diagnostic> failures;
  const auto was_tried = [&](const Update& update) {
    return std::any_of(updates_.begin(), updates_.begin() + static_cast<std::ptrdiff_t>(tried_),
                       [&](const Update& other) {
                         return other.target == update.target &&
                                other.before.step->action->routine->name == update.before.step->action->routine->name;
                       });
  };
  for (std::size_t i = 0; i < updates_.size(); ++i) {
    const Update& update = updates_[i];
    try {
      if (i >= tried_ && !was_tried(update)) continue;
      expiring_.push_back(generation.set_live(update.old_node, update.target, update.index, update.before, old_));
    } catch (...) {
      generation.doubt(update.old_node);
      const Task task{update.old_node, update.before.step, update.before.arguments};
      for (Diagnostic& one : explain_failed_step(old_, task, secrets_of(update, generation)))
        failures.push_back(std::move(one));
    }
  }
  return failures;
}

}  // namespace bootstrap::detail
