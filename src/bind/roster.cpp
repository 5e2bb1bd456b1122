#include "bind/roster.hpp"

#include <algorithm>
#include <unordered_set>

#include "graph/reachable.hpp"

namespace bootstrap::detail {

void Roster::unlist_helpers() {
  for (; next_helper_ < schedule_.names.parts.size(); ++next_helper_) {
    const NodeId node = schedule_.names.parts[next_helper_].node;
    if (schedule_.graph[node].role != Node::Role::object) continue;
    ObjectInfo& object = schedule_.objects[schedule_.slot_of(node)];
    object.is_listed &= object.name != no_symbol && !object.is_local;
  }
}

void Roster::catch_up() {
  if (outer_ != nullptr) add_outer();
  unlist_helpers();
  const NameTable& names = schedule_.names;
  is_listed_.resize(schedule_.objects.size());
  is_dropped_.resize(schedule_.graph.size());
  for (; next_part_ < names.parts.size(); ++next_part_) {
    const Part& part = names.parts[next_part_];
    parts_.emplace(part.whole, part.node);
    if (schedule_.graph[part.whole].is_replaced || is_dropped_[part.whole]) drop(part.node);
  }
  for (; next_node_ < schedule_.graph.last(); ++next_node_) {
    add_node(next_node_);
    for (; next_let_ < schedule_.let_values.size() && names.lets[next_let_].node == next_node_; ++next_let_)
      add_let(next_let_);
  }
}

void Roster::add_outer() {
  std::vector<const BuiltLoad*> loads;
  for (const Scope* scope = outer_; scope != nullptr; scope = scope->parent()) loads.push_back(&scope->load());
  std::reverse(loads.begin(), loads.end());
  for (const BuiltLoad* load : loads) {
    const Schedule& schedule = *load->schedule;
    for (std::uint32_t slot = 0; slot < schedule.objects.size(); ++slot) {
      if (schedule.objects[slot].is_listed && load->slots[slot].address != nullptr) add(&Lists::listed, {load, slot});
    }
    std::vector<Entry> named;
    for (Symbol name = 0; name < schedule.names.bindings.size(); ++name) {
      const Binding binding = schedule.names.bindings[name];
      const Operand value = binding.kind != Binding::Kind::none ? schedule.operand_of(binding) : Operand();
      if (value.kind == Operand::Kind::object)
        named.push_back({load, value.slot, schedule.names.node_of(binding), name});
    }
    std::sort(named.begin(), named.end(), [](const Entry& left, const Entry& right) { return left.node < right.node; });
    for (const Entry& entry : named) add(&Lists::named, entry);
  }
  outer_ = nullptr;
}

void Roster::add_node(NodeId node) {
  const auto add_listed = [this](std::uint32_t slot) {
    if (!schedule_.objects[slot].is_listed || is_listed_[slot]) return;
    is_listed_[slot] = true;
    add(&Lists::listed, {nullptr, slot});
  };
  // A `let` lists the objects that are nested in it.
  for (const Edge& edge : schedule_.graph.edges_of(node)) {
    if (edge.kind != Edge::Kind::contains) continue;
    edge.is_overridden || schedule_.graph[node].is_replaced ? drop(edge.to) : add_listed(edge.slot);
  }
  const std::uint32_t slot = schedule_.slot_of(node);
  if (slot == schedule_.slot_of(node + 1)) return;
  add_listed(slot);
  if (schedule_.graph[node].role != Node::Role::object) return;
  const ObjectInfo& object = schedule_.objects[slot];
  has_unknown_ |= object.type == nullptr;
  const auto secret = schedule_.names.secret_names.find(node);
  if (object.name != no_symbol)
    add(&Lists::named, {nullptr, slot, node,
                        secret != schedule_.names.secret_names.end() ? secret->second : object.name, object.is_local});
}

void Roster::add_let(std::uint32_t index) {
  const Let& let = schedule_.names.lets[index];
  const Operand& value = schedule_.let_values[index];
  if (value.kind == Operand::Kind::object && let.name != no_symbol)
    add(&Lists::named, {nullptr, value.slot, let.node, let.name, let.is_local});
}

// It will not be built, as what it lies in is replaced.
void Roster::drop(NodeId node) {
  mark_reachable(node, is_dropped_, [this](NodeId next, std::vector<NodeId>& waiting) {
    for (const Edge& edge : schedule_.graph.edges_of(next)) {
      if (edge.kind == Edge::Kind::contains) waiting.push_back(edge.to);
    }
    for (auto [part, end] = parts_.equal_range(next); part != end; ++part) waiting.push_back(part->second);
  });
}

void Roster::add(std::vector<Entry> Lists::*list, const Entry& entry) {
  const ObjectInfo& object = schedule_of(entry).objects[entry.slot];
  if (object.type == nullptr) return;
  if (object.registered == nullptr) return (by_type_[{object.type->id}].*list).push_back(entry);
  std::vector<Lists*>& all = by_class_[object.registered];
  if (all.empty()) {
    all.push_back(&by_type_[{object.registered->type().id}]);
    for (const Ancestor& base : object.registered->ancestors()) {
      if (!base.is_ambiguous) all.push_back(&by_type_[{base.type}]);
    }
  }
  for (Lists* lists : all) (lists->*list).push_back(entry);
}

bool Roster::is_dropped(const Entry& entry) const {
  if (entry.load != nullptr) return false;
  const ObjectInfo& object = schedule_.objects[entry.slot];
  return object.is_given_away || (is_dropped_[object.node] && !schedule_.graph[object.node].is_replaced);
}

bool Roster::has_name(const Entry& entry) const {
  if (entry.load != nullptr) {
    const NameTable& theirs = entry.load->schedule->names;
    const std::optional<FoundName> found = names_.find(theirs.symbols[entry.name]);
    return found && found->names == &theirs;
  }
  if (entry.is_local) return names_.is_in_scope(entry.name, entry.node);
  const Binding binding = schedule_.names.bindings[entry.name];
  return (binding.kind != Binding::Kind::none && schedule_.names.node_of(binding) == entry.node) ||
         names_.awaits_name(entry.node);
}

std::vector<Roster::Entry> Roster::listed(const std::type_info& type) {
  catch_up();
  std::vector<Entry>& entries = by_type_[{&type}].listed;
  std::erase_if(entries, [this](const Entry& entry) {
    const ObjectInfo& object = schedule_of(entry).objects[entry.slot];
    return !object.is_listed || object.is_const || is_dropped(entry);
  });
  const auto own =
      std::partition_point(entries.begin(), entries.end(), [](const Entry& entry) { return entry.load != nullptr; });
  const auto is_older = [](const Entry& left, const Entry& right) { return left.slot < right.slot; };
  if (!std::is_sorted(own, entries.end(), is_older)) std::sort(own, entries.end(), is_older);
  return entries;
}

std::vector<Roster::Entry> Roster::named(const std::type_info& type, bool may_be_const, std::size_t most) {
  catch_up();
  std::vector<Entry>& entries = by_type_[{&type}].named;
  std::vector<Entry> found;
  std::unordered_set<const ObjectInfo*> seen;
  // One that has lost its name is taken out, so that a long file stays linear.
  auto kept = entries.end();
  auto next = entries.end();
  while (next != entries.begin() && found.size() < most) {
    const Entry entry = *--next;
    if (is_dropped(entry) || (entry.load == nullptr && !has_name(entry))) continue;
    *--kept = entry;
    const ObjectInfo& object = schedule_of(entry).objects[entry.slot];
    if ((may_be_const || !object.is_const) && has_name(entry) && seen.insert(&object).second) found.push_back(entry);
  }
  entries.erase(next, kept);
  std::reverse(found.begin(), found.end());
  return found;
}

}  // namespace bootstrap::detail
