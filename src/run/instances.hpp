// An instance is a node's object with all that it was lent: converted values, members that were read for it, text, and
// the objects that it borrows. These lie in the load's slots and go in its turn at shutdown. Only for an object that
// has another owner by then are they moved to the heap, to go when it does.
#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "run/rings.hpp"

namespace bootstrap::detail {

struct Belongings;

// What an instance that has come from an earlier load may point into.
struct Home {
  std::shared_ptr<Storage> storage;
  bool is_private = false;  // to this node, which may add to it
};

class Releaser {
 public:
  // It passes over the nodes that `stay`, which may be empty, as `homes` may.
  Releaser(const BuiltLoad& load, std::shared_ptr<Storage> storage, const std::vector<bool>& stay,
           std::span<const Home> homes)
      : schedule_(*load.schedule),
        order_(schedule_.release_order),
        load_(load),
        storage_(std::move(storage)),
        stay_(stay),
        homes_(homes) {}

  // For the node whose step has thrown, unless its host may hold what it was lent.
  void release_failed(NodeId node) noexcept;
  // Each before what it needs, which it may use in its destructor.
  void release_all() noexcept;

 private:
  [[nodiscard]] std::size_t objects_in(NodeId node) const;
  [[nodiscard]] NodeId host_of(NodeId node) const { return order_.hosts.empty() ? node : order_.hosts[node]; }
  [[nodiscard]] bool stays(NodeId node) const { return !stay_.empty() && stay_[node]; }
  void release_with_guests(NodeId host, std::span<const NodeId> guests) noexcept;
  void release_shares(NodeId guest) noexcept;
  void release_targets(NodeId node) noexcept;
  void release(NodeId node, std::span<const NodeId> guests = {}) noexcept;
  void hand_over(NodeId node, std::span<const NodeId> guests);
  bool hold_needs(NodeId node, Belongings& belongings);
  std::shared_ptr<Belongings> belongings_of(NodeId node);

  const Schedule& schedule_;
  const ReleaseOrder& order_;
  BuiltLoad load_;
  std::shared_ptr<Storage> storage_;
  const std::vector<bool>& stay_;
  std::span<const Home> homes_;
  std::optional<RingGuard> guard_;
  std::unordered_map<NodeId, std::shared_ptr<Belongings>> held_;  // by later ones, before their own turn
  std::unordered_map<NodeId, long> known_owners_;                 // among those that have outlived their turn
  std::vector<Owner> unattached_;                                 // these last until the end of the shutdown
};

}  // namespace bootstrap::detail
