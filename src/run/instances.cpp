#include "run/instances.hpp"

#include <new>

#include "support/in_turn.hpp"

namespace bootstrap::detail {

struct Belongings {
  Belongings() = default;
  Belongings(const Belongings&) = delete;
  Belongings& operator=(const Belongings&) = delete;
  ~Belongings() {
    for (Slot& slot : slots) slot.release();
    while (!needs.empty()) needs.pop_back();
  }

  std::shared_ptr<const Storage> storage;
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

std::span<Slot> Releaser::slots_of(NodeId node) const {
  return {slots_ + schedule_.slot_of(node), slots_ + schedule_.slot_of(node + 1)};
}

std::size_t Releaser::objects_in(NodeId node) const {
  return schedule_.graph[node].role != Node::Role::object ? 0 : schedule_.procedures[node].has_factory ? 2 : 1;
}

void Releaser::release_all() noexcept {
  for (NodeId node = schedule_.graph.size(); node-- > 0;) {
    const std::span<Slot> slots = slots_of(node);
    if (slots.size() == 1 && slots[0].hook != nullptr && slots[0].other_owners() == 0 && held_.empty()) {
      slots[0].release();
    } else {
      release(node);
    }
  }
  for (Owner& belongings : unattached_) belongings.reset();
}

void Releaser::release(NodeId node) noexcept {
  try {
    if (!schedule_.procedures[node].is_skipped) hand_over(node);
  } catch (const std::bad_alloc&) {
    // Without memory, what is left of the instance goes now.
    held_.erase(node);
  }
  in_release_order(slots_of(node), objects_in(node), [](Slot& slot) { slot.release(); });
}

void Releaser::hand_over(NodeId node) {
  const std::span<Slot> slots = slots_of(node);
  const std::size_t objects = objects_in(node);
  const bool has_object = objects > 0 && slots[0].address != nullptr && !schedule_.graph[node].is_replaced;
  const long owners = has_object ? slots[0].other_owners() : 0;
  const bool survives = owners > 0 || held_.contains(node);
  // A count inside the object, or in a foreign pointer, cannot be read.
  const bool has_own_owner = has_object && schedule_.objects[schedule_.slot_of(node)].has_own_owner;
  const bool may_survive = has_own_owner && slots[0].kept != nullptr;
  if (!survives && !may_survive) return;

  if (storage_->others.empty()) storage_->others.push_back(schedule_.storage);
  const std::shared_ptr<Belongings> own = belongings_of(node);
  held_.erase(node);
  Belongings& belongings = *own;
  belongings.slots.reserve(slots.size());
  if (survives && !guard_) guard_.emplace(schedule_);
  if (owners > known_owners_[node]) guard_->note_unknown_owner(node);
  const bool may_own_others = survives && hold_needs(node, belongings);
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
    const bool may_hold = guard_->may_hold(edge.to);
    holds_all &= may_hold;
    // A Configurable may have taken it in any way.
    const bool is_borrowed = edge.kind != Edge::Kind::shares || procedure.has_factory;
    Slot* const object = objects_in(edge.to) > 0 ? slots_ + schedule_.slot_of(edge.to) : nullptr;
    // What it owns or has copied lives on inside it in any case, and answers for its own needs.
    const bool is_inside = object == nullptr || object->address == nullptr || edge.kind == Edge::Kind::owns ||
                           edge.kind == Edge::Kind::copies;
    if (!is_borrowed) ++known_owners_[edge.to];
    if (!is_borrowed || !(may_hold || is_inside) || schedule_.procedures[edge.to].is_skipped) continue;
    belongings.needs.push_back(belongings_of(edge.to));
    if (is_inside) continue;
    object->make_shared();
    belongings.needs.push_back(object->owner);
    ++known_owners_[edge.to];
  }
  return holds_all;
}

std::shared_ptr<Belongings> Releaser::belongings_of(NodeId node) {
  std::shared_ptr<Belongings>& found = held_[node];
  if (!found) {
    found = {new Belongings(),
             [](Belongings* doomed) { InTurn<Belongings>::destroy(std::unique_ptr<Belongings>(doomed)); }};
    found->storage = storage_;
  }
  return found;
}

}  // namespace bootstrap::detail
