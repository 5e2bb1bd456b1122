#include "run/generation.hpp"

#include "erasure/frame.hpp"
#include "run/loan.hpp"
#include "support/in_turn.hpp"

namespace bootstrap::detail {

Generation::Generation(std::shared_ptr<const Load> parent, std::shared_ptr<const PrintedSchedule> plan, Trace trace)
    : plan_(std::move(plan)),
      load_(std::make_shared<Load>(std::move(parent), plan_->schedule, std::move(trace))),
      with_texts_(std::make_shared<Storage>()),
      pins_(plan_->size()),
      successors_(plan_->size(), no_node),
      stay_(plan_->size()),
      is_needed_(plan_->size()) {
  load_->homes_.resize(plan_->size());
  load_->is_foreign_.resize(plan_->size());
  with_texts_->others = {load_->storage_, schedule().storage};
}

std::vector<NodeId> Generation::missing() const {
  std::vector<NodeId> nodes = doubted_;
  for (NodeId node = 0; node < plan_->size(); ++node) {
    if (load_->states_[node] != NodeState::built && !schedule().procedures[node].is_skipped &&
        (*plan_)[node].shape != 0)
      nodes.push_back(node);
  }
  return nodes;
}

void Generation::build() {
  for (std::shared_ptr<Pin>& pin : pins_) {
    if (!pin) pin = std::make_shared<Pin>();
  }
  load_->build();
}

bool Generation::keep(const std::vector<NodeId>& successors) noexcept {
  bool has_others = false;
  for (NodeId node = 0; node < plan_->size(); ++node) {
    successors_[node] = node < successors.size() ? successors[node] : no_node;
    stay_[node] = is_kept(node);
    has_others |= !is_kept(node) && (*plan_)[node].shape != 0;
  }
  return has_others;
}

void Generation::stop() noexcept {
  const InTurn<Load::Foundation>::Pause pause;
  Releaser releaser(scope().load(), load_->storage_, stay_, load_->homes_);
  load_->finalize(releaser, stay_);
}

// Every edge leads to an earlier node, so one pass finds all needs, but for those of a host's guests.
bool Generation::mark_pinned() noexcept {
  bool has_pinned = false;
  for (NodeId node = 0; node < plan_->size(); ++node) {
    if (is_kept(node)) continue;
    // Dropping the last reference is also what orders the release after another thread's last use.
    if (pins_[node].use_count() == 1) pins_[node].reset();
    has_pinned |= is_needed_[node] = pins_[node] != nullptr;
  }
  const std::vector<NodeId>& hosts = schedule().release_order.hosts;
  for (bool has_grown = has_pinned; has_grown;) {
    has_grown = false;
    for (NodeId node = plan_->size(); node-- > 0;) {
      if (is_kept(node)) continue;
      if (!hosts.empty() && is_needed_[hosts[node]] && !is_kept(hosts[node])) is_needed_[node] = true;
      if (!is_needed_[node] || stay_[node]) continue;
      stay_[node] = true;
      has_grown = !hosts.empty();
      for (const Edge& edge : schedule().graph.edges_of(node)) {
        if (!edge.is_overridden) is_needed_[edge.to] = true;
      }
    }
  }
  return has_pinned;
}

void Generation::release() noexcept {
  has_pinned_ = mark_pinned();
  const InTurn<Load::Foundation>::Pause pause;
  const std::vector<NodeId>& hosts = schedule().release_order.hosts;
  for (NodeId node = 0; node < hosts.size(); ++node) {
    try {
      if (!is_kept(node) && is_kept(hosts[node])) leave_loans_to_host(node);
    } catch (const std::bad_alloc&) {
      continue;  // without memory, they go now
    }
  }
  Releaser(scope().load(), load_->storage_, stay_, load_->homes_).release_all();
  for (NodeId node = 0; node < plan_->size(); ++node) {
    if (!stay_[node]) load_->states_[node] = NodeState::absent;
  }
}

// A borrowed object stays in its host, with whatever text and values it was lent.
void Generation::leave_loans_to_host(NodeId guest) {
  const NodeId host = schedule().release_order.hosts[guest];
  Storage& home = private_home_of(host);
  home.others.push_back(home_of(guest).storage);
  for (Slot& slot : slots_of(guest)) {
    slot.release_kept_owners();
    slots_of(host).front().take_kept_of(slot);
  }
}

void Generation::hand_over(Generation* next) noexcept {
  for (NodeId node = 0; node < plan_->size(); ++node) {
    if (!is_kept(node)) {
      load_->is_foreign_[node] = !stay_[node];
      if (pins_[node]) pins_[node]->remains = load_;
      continue;
    }
    const NodeId successor = successors_[node];
    Slot* theirs = next->slots_of(successor).data();
    for (Slot& slot : slots_of(node)) {
      *theirs = std::exchange(slot, {});
      if (is_needed_[node]) slot = {theirs->address, Owner(pins_[node], theirs->address)};
      ++theirs;
    }
    next->load_->homes_[successor] = std::exchange(home_of(node), {});
    next->load_->states_[successor] = load_->states_[node];
    next->pins_[successor] = std::move(pins_[node]);
    load_->is_foreign_[node] = true;
  }
  if (!has_pinned_) load_->storage_.reset();
}

// Only an instance that may point into the schedule keeps that alive, or else each reload could add one.
Home& Generation::home_of(NodeId node) {
  Home& home = load_->homes_[node];
  if (!home.storage) home.storage = (*plan_)[node].lends ? with_texts_ : load_->storage_;
  return home;
}

Storage& Generation::private_home_of(NodeId node) {
  Home& home = home_of(node);
  if (!home.is_private) {
    auto own = std::make_shared<Storage>();
    own->others.push_back(home.storage);
    home = {std::move(own), true};
  }
  return *home.storage;
}

Owner Generation::set_live(NodeId node, std::uint32_t target, std::size_t index, const StepPrint& step,
                           const Schedule& of) {
  std::vector<Owner>& loans = private_home_of(node).constants;
  if (loans.size() <= index) loans.resize(index + 1);
  const auto loan = std::make_shared<Loan>();
  if (step.lends) loan->storage.others.push_back(of.storage);
  // A setter that throws may have kept either value.
  loan->storage.constants.push_back(loans[index]);
  loans[index] = loan;
  Frame frame(nullptr, loan->storage.arena);
  frame.keeper = &loan->keeper;
  invoke_on(load_->slots_[target], *step.step->action, step.arguments, frame);
  return std::exchange(loan->storage.constants.front(), nullptr);
}

std::shared_ptr<Load> Generation::make_view() const {
  return std::make_shared<Load>(load_->foundation_->parent, plan_->schedule, Trace(), true);
}

void Generation::fill(Load& view, bool kept_only) const noexcept {
  for (NodeId node = 0; node < plan_->size(); ++node) {
    if ((kept_only && !is_kept(node)) || !pins_[node]) continue;
    for (std::uint32_t slot = schedule().slot_of(node); slot < schedule().slot_of(node + 1); ++slot) {
      Address address = load_->slots_[slot].address;
      if (address != nullptr) view.slots_[slot] = {address, Owner(pins_[node], address)};
    }
  }
}

}  // namespace bootstrap::detail
