#pragma once

#include <deque>
#include <unordered_map>

#include "erasure/identity.hpp"
#include "expand/visible_names.hpp"
#include "plan/scope.hpp"

namespace bootstrap::detail {

// The objects so far by their types, for `all<Class>` and `autowire`. It is made as far as they ask for it.
class Roster {
 public:
  struct Entry {
    const BuiltLoad* load;  // null for the one that is being bound
    std::uint32_t slot;
    NodeId node = no_node;  // that has the name
    Symbol name = no_symbol;
    bool is_local = false;
  };

  // `outer` may be null.
  Roster(Schedule& schedule, const VisibleNames& names, const Scope* outer)
      : schedule_(schedule), names_(names), outer_(outer) {}

  // What Context::all would give before the latest node.
  std::vector<Entry> listed(const std::type_info& type);
  // The newest `most` that have a name now, oldest first.
  std::vector<Entry> named(const std::type_info& type, bool may_be_const, std::size_t most);
  [[nodiscard]] const Schedule& schedule_of(const Entry& entry) const {
    return entry.load != nullptr ? *entry.load->schedule : schedule_;
  }
  // Whether a fault hides the type of an object.
  [[nodiscard]] bool has_unknown() const { return has_unknown_; }

  // What the uses of defines so far keep to themselves.
  void unlist_helpers();

 private:
  struct Lists {
    std::vector<Entry> listed;
    std::vector<Entry> named;
  };

  void catch_up();
  void add_outer();
  void add_node(NodeId node);
  void add_let(std::uint32_t index);
  void drop(NodeId node);
  void add(std::vector<Entry> Lists::*list, const Entry& entry);
  [[nodiscard]] bool is_dropped(const Entry& entry) const;
  [[nodiscard]] bool has_name(const Entry& entry) const;

  Schedule& schedule_;
  const VisibleNames& names_;
  const Scope* outer_;  // until its objects are added
  TypeMap<Lists> by_type_;
  std::unordered_map<const Class*, std::vector<Lists*>> by_class_;  // its own and those of its bases
  std::vector<bool> is_listed_;                                     // by slot: whether it has been added
  std::vector<bool> is_dropped_;                                    // by node
  std::unordered_multimap<NodeId, NodeId> parts_;                   // by their whole
  NodeId next_node_ = 0;
  std::uint32_t next_let_ = 0;
  std::size_t next_part_ = 0;
  std::size_t next_helper_ = 0;
  bool has_unknown_ = false;
};

}  // namespace bootstrap::detail
