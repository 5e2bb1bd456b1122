// Objects that need each other. Those of their items that cannot run yet wait for an `extend`.

#include <algorithm>
#include <array>
#include <numeric>

#include "formats/blueprint/passes.hpp"
#include "graph/components.hpp"
#include "graph/order.hpp"

namespace bootstrap::detail::blueprint {
namespace {

class RingOpener {
 public:
  RingOpener(Tree& tree, std::vector<Use>& uses, CommandList& list)
      : tree_(tree), list_(list), uses_(uses), size_(narrow(tree.objects.size())), waits_(size_) {}

  void open() {
    add_nesting();
    ring_of_ = components_of(links([](const Use&, bool) { return true; }));
    defer_internal_children();
    defer_children_that_construct_with_ancestors();
    defer_forward_references();
    defer_what_follows();
    const std::vector<Use> own_needs = add_extensions();
    move_uses();
    uses_.insert(uses_.end(), own_needs.begin(), own_needs.end());
  }

 private:
  using Kind = Node::Kind;
  using Role = Object::Role;

  [[nodiscard]] Stage stage_of(const Use& use) const {
    return use.item != no_index ? tree_.nodes[use.item].stage : Stage::built;
  }

  [[nodiscard]] bool can_wait(const Use& use) const {
    return use.item != no_index && tree_.nodes[use.item].kind != Kind::construct;
  }

  void defer(std::uint32_t object, std::uint32_t item) {
    tree_.nodes[item].stage = tree_.nodes[item].is_call() ? Stage::started : Stage::linked;
    waits_[object] = true;
  }

  template <class Test>
  [[nodiscard]] Links links(Test is_wanted) const {
    std::vector<Links::Link> pairs;
    for (const Use& use : children_) {
      if (is_wanted(use, true)) pairs.emplace_back(use.user, use.used);
    }
    for (const Use& use : uses_) {
      if (is_wanted(use, false)) pairs.emplace_back(use.user, use.used);
    }
    return {size_, pairs};
  }

  // What gives way last: arguments of constructors, and children that are still built before their parent.
  [[nodiscard]] Links firm_links() const {
    return links([this](const Use& use, bool is_child) {
      return stage_of(use) == Stage::built && (is_child || !can_wait(use));
    });
  }

  void add_nesting() {
    for (std::uint32_t index = 0; index < size_; ++index) {
      const Object& object = tree_.objects[index];
      if (object.parent == no_index || object.role == Role::result) continue;
      children_.push_back({object.parent, index, object.type.span, object.item});
      if (object.role == Role::internal_child) uses_.push_back({index, object.parent, object.label.span});
    }
  }

  void defer_internal_children() {
    for (std::uint32_t index = 0; index < size_; ++index) {
      const Object& object = tree_.objects[index];
      if (object.role != Role::internal_child) continue;
      defer(object.parent, object.item);
      tree_.for_each_item(object, [&](std::uint32_t item) { defer(index, item); });
      waits_[index] = true;
    }
  }

  // Such an ancestor has to exist first, so the branch that leads to the child is added to it later.
  void defer_children_that_construct_with_ancestors() {
    const std::vector<NodeId> firm_ring_of = components_of(firm_links());
    const auto is_in_ring = [&](const Use& use) { return firm_ring_of[use.user] == firm_ring_of[use.used]; };
    std::vector<bool> is_argument(size_);
    for (const Use& use : uses_) {
      if (!can_wait(use) && is_in_ring(use)) is_argument[use.used] = true;
    }
    for (const Use& child : children_) {
      if (!is_argument[child.user] || !is_in_ring(child)) continue;
      can_wait(child) ? defer(child.user, child.item) : void(is_argument[child.used] = true);
    }
  }

  void defer_forward_references() {
    const Links firm = firm_links();
    Graph graph;
    for (NodeId object = 0; object < size_; ++object) {
      graph.add_node({nullptr, detail::Node::Role::object});
      for (const NodeId needed : firm.from(object)) graph.add_edge({.to = needed, .span = {}, .kind = {}});
    }
    std::vector<std::uint32_t> turn(size_);
    std::uint32_t next = 0;
    // A cycle that is left is reported when the objects are sorted.
    for (const NodeId object : order_of(graph, true, [](std::span<const NodeId>, const Edge&) {}))
      turn[object] = next++;
    for (const Use& use : uses_) {
      const bool closes_ring = ring_of_[use.user] == ring_of_[use.used] && turn[use.used] >= turn[use.user];
      if (closes_ring && can_wait(use)) defer(use.user, use.item);
    }
  }

  // Values for one property keep their order, and a method is called only once all inside its object is set.
  void defer_what_follows() {
    std::vector<std::uint32_t> deferred_in(list_.symbols.size(), no_index);  // by property: the latest such object
    for (std::uint32_t index = size_; index-- > 0;) {
      if (!waits_[index]) continue;
      const Object& object = tree_.objects[index];
      tree_.for_each_item(object, [&](std::uint32_t item) {
        const Node& node = tree_.nodes[item];
        if (node.kind == Kind::with && node.stage != Stage::built) deferred_in[node.index] = index;
        if (node.is_call() || (node.kind == Kind::with && deferred_in[node.index] == index)) defer(index, item);
      });
      if (object.parent != no_index && ring_of_[object.parent] == ring_of_[index]) waits_[object.parent] = true;
    }
  }

  // Those of one ring run one after the other, inner objects first. Returns what makes them do so.
  std::vector<Use> add_extensions() {
    std::vector<std::uint32_t> waiting(size_);
    std::iota(waiting.begin(), waiting.end(), 0);
    std::erase_if(waiting, [this](std::uint32_t object) { return !waits_[object]; });
    std::sort(waiting.begin(), waiting.end(),
              [this](std::uint32_t left, std::uint32_t right) { return tree_.closes_before(left, right); });
    std::vector<Use> needs;
    last_extension_.assign(size_, no_index);
    extensions_.resize(size_);
    for (const Stage stage : {Stage::linked, Stage::started}) {
      for (const std::uint32_t index : waiting) {
        if (!prepare(index, stage)) continue;
        Object extension = tree_.objects[index];
        extension.role = Role::extension;
        extension.parent = index;
        extension.id = {};
        extension.stage = stage;
        extension.is_nested = false;
        const std::uint32_t added = extension_of(index, stage) = narrow(tree_.objects.size());
        tree_.objects.push_back(extension);
        needs.push_back({added, index, {}});
        const std::uint32_t previous = std::exchange(last_extension_[ring_of_[index]], added);
        if (previous != no_index) needs.push_back({added, previous, {}});
      }
    }
    return needs;
  }

  // Names the object if later commands refer to it. True if it has items to run in that stage.
  bool prepare(std::uint32_t index, Stage stage) {
    Object& object = tree_.objects[index];
    bool needs_name = false;
    bool has_items = false;
    tree_.for_each_item(object, [&](std::uint32_t item) {
      const Node& node = tree_.nodes[item];
      needs_name |= node.stage == stage;
      has_items |= node.stage == stage && node.kind != Kind::internal_child;
    });
    if (object.id.symbol == no_symbol && (needs_name || object.role == Role::internal_child)) {
      object.id = tree_.invent_name(object, list_);
      object.has_invented_id = true;
    }
    return has_items;
  }

  std::uint32_t& extension_of(std::uint32_t object, Stage stage) {
    return extensions_[object][stage == Stage::linked ? 0 : 1];
  }

  // What a deferred item needs, its extension needs. An object outside a ring also waits for the ring to close.
  void move_uses() {
    std::vector<Use> closings;
    const auto move = [&](Use& use) {
      const NodeId ring = ring_of_[use.used];
      const bool is_from_outside = ring_of_[use.user] != ring;
      if (stage_of(use) != Stage::built) use.user = extension_of(use.user, stage_of(use));
      if (is_from_outside && last_extension_[ring] != no_index) {
        closings.push_back({use.user, last_extension_[ring], {use.span.end, use.span.end}});
      }
    };
    for (Use& use : uses_) move(use);
    for (Use& child : children_) {
      Object& object = tree_.objects[child.used];
      if (object.role == Role::internal_child) continue;
      child.span = object.id.span;
      move(child);
      object.parent = child.user;
    }
    uses_.insert(uses_.end(), closings.begin(), closings.end());
  }

  Tree& tree_;
  CommandList& list_;
  std::vector<Use>& uses_;
  std::vector<Use> children_;  // a parent uses each, in the order in which they open
  NodeId size_;                // how many objects the file has
  // By object.
  std::vector<NodeId> ring_of_;
  std::vector<bool> waits_;  // it is not whole once it is built
  std::vector<std::array<std::uint32_t, 2>> extensions_;
  std::vector<std::uint32_t> last_extension_;  // by ring
};

}  // namespace

void open_rings(Tree& tree, std::vector<Use>& uses, CommandList& list) {
  const auto looks_back = [&tree](const Use& use) { return tree.closes_before(use.used, use.user); };
  const auto is_internal = [](const Object& object) { return object.role == Object::Role::internal_child; };
  if (std::all_of(uses.begin(), uses.end(), looks_back) &&
      std::none_of(tree.objects.begin(), tree.objects.end(), is_internal)) {
    return;
  }
  RingOpener(tree, uses, list).open();
}

}  // namespace bootstrap::detail::blueprint
