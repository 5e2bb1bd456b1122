#include "run/instances.hpp"

#include <algorithm>
#include <new>

#include "support/in_turn.hpp"

namespace bootstrap::detail {

struct Belongings {
  Belongings() = default;
  Belongings(const Belongings&) = delete;
  Belongings& operator=(const Belongings&) = delete;
  ~Belongings() {
    maker.reset();
    for (Slot& slot : slots) slot.release();
    while (!needs.empty()) needs.pop_back();
  }

  std::shared_ptr<const Storage> storage;
  std::shared_ptr<const Storage> home;
  Owner maker;               // whose method made the object; it goes first, as it may be the last owner
  std::vector<Slot> slots;   // in the order in which they go
  std::vector<Owner> needs;  // the last goes first
  std::unique_ptr<Belongings> next_in_turn;
};

namespace {

// The object, its Configurable, and then what was read, newest first: a member may come from the one before it.
template <class Visit>
void in_release_order(std::span<Slot> slots, std::size_t objects, Visit visit) {
  for (Slot& slot : slots.first(objects)) visit(slot);
  for (std::size_t index = slots.size(); index-- > objects;) visit(slots[index]);
}

}  // namespace

std::size_t Releaser::objects_in(NodeId node) const {
  return schedule_.graph[node].role != Node::Role::object ? 0 : schedule_.procedures[node].has_factory ? 2 : 1;
}

void Releaser::release_failed(NodeId node) noexcept {
  if (host_of(node) == node) release(node);
}

void Releaser::release_all() noexcept {
  for (const NodeId node : order_.nodes) {
    if (host_of(node) != node && order_.is_in_ring[host_of(node)] && !stays(node)) release_shares(node);
  }
  for (auto host = order_.nodes.begin(); host != order_.nodes.end();) {
    const auto end = std::find_if(host + 1, order_.nodes.end(), [this](NodeId node) { return host_of(node) == node; });
    release_with_guests(*host, {host + 1, end});
    host = end;
  }
  for (NodeId node = order_.nodes.empty() ? schedule_.graph.size() : 0; node-- > 0;) {
    if (stays(node)) continue;
    const std::span<Slot> slots = load_.slots_of(node);
    if (slots.size() == 1 && slots[0].hook != nullptr && slots[0].other_owners() == 0 && held_.empty()) {
      slots[0].release();
    } else {
      release(node);
    }
  }
  for (Owner& belongings : unattached_) belongings.reset();
}

void Releaser::release_with_guests(NodeId host, std::span<const NodeId> guests) noexcept {
  for (const NodeId guest : guests) release_targets(guest);
  release(host, guests);
  for (const NodeId guest : guests) release(guest);
}

// The shares that a guest was lent would keep the newer objects of a ring past their turn.
void Releaser::release_shares(NodeId guest) noexcept {
  for (Slot& slot : load_.slots_of(guest)) {
    if (slot.owner.use_count() > 1) slot.release_object();
    slot.release_kept_owners();
  }
}

void Releaser::release_targets(NodeId node) noexcept {
  if (stays(node)) return;
  const std::vector<std::uint32_t>& targets = schedule_.targets;
  auto end = std::lower_bound(targets.begin(), targets.end(), schedule_.slot_of(node + 1));
  while (end != targets.begin() && *--end >= schedule_.slot_of(node)) load_.slots[*end].release_object();
}

void Releaser::release(NodeId node, std::span<const NodeId> guests) noexcept {
  if (stays(node)) return;
  release_targets(node);
  try {
    if (!schedule_.procedures[node].is_skipped) hand_over(node, guests);
  } catch (const std::bad_alloc&) {
    // Without memory, what is left of the instance goes now.
    held_.erase(node);
  }
  in_release_order(load_.slots_of(node), objects_in(node), [](Slot& slot) { slot.release(); });
}

void Releaser::hand_over(NodeId node, std::span<const NodeId> guests) {
  const std::span<Slot> slots = load_.slots_of(node);
  const std::size_t objects = objects_in(node);
  const bool has_object = objects > 0 && slots[0].address != nullptr && !schedule_.graph[node].is_replaced;
  const long owners = has_object ? slots[0].other_owners() : 0;
  const bool survives = owners > 0 || held_.contains(node);
  // A count inside the object, or in a foreign pointer, cannot be read.
  const bool has_own_owner = has_object && schedule_.objects[schedule_.slot_of(node)].has_own_owner;
  const bool may_survive = has_own_owner && slots[0].kept != nullptr;
  if (!survives && !may_survive) return;

  if (storage_->others.empty() || storage_->others.back() != schedule_.storage)
    storage_->others.push_back(schedule_.storage);
  const std::shared_ptr<Belongings> own = belongings_of(node);
  held_.erase(node);
  Belongings& belongings = *own;
  belongings.slots.reserve(slots.size());
  if (survives && !guard_) guard_.emplace(schedule_);
  if (owners > known_owners_[node]) guard_->note_unknown_owner(node);
  const bool may_own_others = survives && hold_needs(node, belongings);
  for (const NodeId guest : guests) belongings.needs.push_back(belongings_of(guest));
  if (has_object && (has_own_owner || !slots[0].attach(own))) unattached_.push_back(own);

  std::size_t index = 0;
  in_release_order(slots, objects, [&](Slot& slot) {
    if (index++ < objects || (!may_own_others && slot.owner.use_count() > 1)) slot.release_object();
    if (!may_own_others) slot.release_kept_owners();
    belongings.slots.push_back(std::exchange(slot, {}));
  });
}

// False if there is one that it must not keep alive.
bool Releaser::hold_needs(NodeId node, Belongings& belongings) {
  const Procedure& procedure = schedule_.procedures[node];
  bool holds_all = !procedure.has_outer_objects;
  for (const Edge& edge : schedule_.graph.edges_of(node)) {
    if (edge.is_overridden || edge.kind == Edge::Kind::names || edge.kind == Edge::Kind::contains) continue;
    const NodeId to = host_of(edge.to);
    if (to == host_of(node)) continue;
    const bool may_hold = guard_->may_hold(to);
    holds_all &= may_hold;
    // A Configurable may have taken it in any way.
    const bool is_borrowed = edge.kind != Edge::Kind::shares || procedure.has_factory;
    Slot* const object = objects_in(to) > 0 ? load_.slots + schedule_.slot_of(to) : nullptr;
    // What it owns or has copied lives on inside it in any case, and answers for its own needs.
    const bool is_inside = object == nullptr || object->address == nullptr || edge.kind == Edge::Kind::owns ||
                           edge.kind == Edge::Kind::copies;
    if (!is_borrowed) ++known_owners_[to];
    if (!is_borrowed || !(may_hold || is_inside) || schedule_.procedures[to].is_skipped) continue;
    // In a ring, that may have had its turn, and hold this one.
    if (!order_.hosts.empty() && order_.is_in_ring[to] && order_.is_in_ring[host_of(node)] &&
        edge.kind != Edge::Kind::owns)
      continue;
    belongings.needs.push_back(belongings_of(to));
    if (is_inside) continue;
    object->make_shared();
    (edge.is_to_maker ? belongings.maker : belongings.needs.emplace_back()) = object->owner;
    ++known_owners_[to];
  }
  return holds_all;
}

std::shared_ptr<Belongings> Releaser::belongings_of(NodeId node) {
  std::shared_ptr<Belongings>& found = held_[node];
  if (!found) {
    found = {new Belongings(),
             [](Belongings* doomed) { InTurn<Belongings>::destroy(std::unique_ptr<Belongings>(doomed)); }};
    found->storage = storage_;
    if (!homes_.empty()) found->home = homes_[node].storage;
  }
  return found;
}

}  // namespace bootstrap::detail
