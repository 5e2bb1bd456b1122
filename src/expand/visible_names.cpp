#include "expand/visible_names.hpp"

#include <algorithm>
#include <utility>

#include "support/nearest.hpp"

namespace bootstrap::detail {

bool VisibleNames::sees_local(std::uint32_t index) const {
  const Sight* sight = &sight_;
  while (sight != nullptr && (index < sight->first_local || index >= sight->end_local)) sight = sight->outer;
  return sight != nullptr;
}

bool VisibleNames::sees(Binding binding) const {
  const NodeId node = own_.node_of(binding);
  const Sight* sight = &sight_;
  while (sight != nullptr && (node < sight->first_node || node >= sight->end_node)) sight = sight->outer;
  return sight != nullptr;
}

Binding VisibleNames::find_in_scopes(Symbol name) const {
  for (std::uint32_t next = innermost(name); next != 0; next = locals_[next - 1].hidden) {
    if (sees_local(next - 1)) return locals_[next - 1].binding;
  }
  const Binding latest = own_.bindings[name];
  if (latest.kind == Binding::Kind::none || sees(latest)) return latest;
  const auto hidden = hidden_.find(name);
  if (hidden == hidden_.end()) return {};
  // The innermost sight has the latest nodes.
  const std::vector<Binding>& earlier = hidden->second;
  for (const Sight* sight = &sight_; sight != nullptr; sight = sight->outer) {
    const auto end = std::partition_point(earlier.begin(), earlier.end(),
                                          [&](Binding one) { return own_.node_of(one) < sight->end_node; });
    if (end != earlier.begin() && own_.node_of(end[-1]) >= sight->first_node) return end[-1];
  }
  return {};
}

std::optional<FoundName> VisibleNames::find(std::string_view name) const {
  if (const Binding binding = find_own(own_.symbols.find(name)); binding.kind != Binding::Kind::none)
    return FoundName{&own_, binding, nullptr};
  return outer_ != nullptr ? outer_->find(name) : std::nullopt;
}

const Operand* VisibleNames::value_of(const FoundName& found) const {
  if (found.binding.kind == Binding::Kind::value) return &locals_[found.binding.index].value;
  return found.binding.kind == Binding::Kind::let ? &found.names->lets[found.binding.index].value : nullptr;
}

std::optional<FoundName> VisibleNames::source_of(const FoundName& found) const {
  return found.binding.kind == Binding::Kind::value ? locals_[found.binding.index].source : found;
}

std::string VisibleNames::nearest(std::string_view name) const {
  Nearest nearest(name);
  for (Symbol symbol = 0; symbol < own_.bindings.size(); ++symbol) {
    if (find_own(symbol).kind != Binding::Kind::none && own_.shown(symbol) == symbol)
      nearest.consider(own_.symbols[symbol]);
  }
  const std::string outer = outer_ != nullptr ? nearest_name(name, outer_->tables(), Binding::Kind::none) : "";
  if (!outer.empty()) nearest.consider(outer);
  return nearest.best();
}

bool VisibleNames::is_in_scope(Symbol name, NodeId node) const {
  for (std::uint32_t next = innermost(name); next != 0; next = locals_[next - 1].hidden) {
    const Binding binding = locals_[next - 1].binding;
    if (binding.kind != Binding::Kind::value && own_.node_of(binding) == node) return true;
  }
  return awaits_name(node);
}

bool VisibleNames::awaits_name(NodeId node) const {
  return std::any_of(scopes_.begin(), scopes_.end(), [node](const Scope& scope) { return scope.awaited == node; });
}

Operand& VisibleNames::define_value(Symbol name, Place place, const Operand& value,
                                    const std::optional<FoundName>& source) {
  static constexpr Binding of_value{Binding::Kind::value};
  define_local(name, of_value, place);
  Local& added = locals_.back();
  added.binding.index = narrow(locals_.size() - 1);
  if (source) added.source = source;
  return added.value = value;
}

std::optional<Place> VisibleNames::define_local(Symbol name, const Binding& binding, Place place) {
  if (name == no_symbol) return std::nullopt;
  if (name >= innermost_.size()) innermost_.resize(name + 1);
  static const Local blank{};
  Local& added = locals_.emplace_back(blank);
  added.name = name;
  added.binding = binding;
  added.place = place;
  added.hidden = std::exchange(innermost_[name], narrow(locals_.size()));
  return added.hidden > scopes_.back().first_local ? std::optional(locals_[added.hidden - 1].place) : std::nullopt;
}

std::optional<Place> VisibleNames::redefine(Symbol name, Binding binding) {
  const Binding earlier = std::exchange(own_.bindings[name], binding);
  if (earlier.kind != Binding::Kind::none) {
    hidden_[name].push_back(earlier);
    return own_.place_of(earlier);
  }
  const std::optional<FoundName> outer = outer_->find(own_.symbols[name]);
  return outer ? std::optional(outer->names->place_of(outer->binding)) : std::nullopt;
}

Sight VisibleNames::sight_of_define(NodeId next_node) const {
  return {sight_.first_local, narrow(locals_.size()), sight_.first_node, next_node, sight_.outer};
}

void VisibleNames::open_round() {
  scopes_.push_back({narrow(locals_.size()), sight_, std::exchange(defines_locals_, true)});
}

void VisibleNames::open_use(const Sight& define, NodeId next_node) {
  open_round();
  sight_ = {.first_local = narrow(locals_.size()), .first_node = next_node, .outer = &define};
}

void VisibleNames::open_file() {
  open_round();
  sight_ = {.first_local = narrow(locals_.size())};
  defines_locals_ = false;
}

void VisibleNames::close_scope() {
  const Scope& scope = scopes_.back();
  for (; locals_.size() > scope.first_local; locals_.pop_back())
    innermost_[locals_.back().name] = locals_.back().hidden;
  sight_ = scope.outer_sight;
  defines_locals_ = scope.outer_defines_locals;
  scopes_.pop_back();
}

}  // namespace bootstrap::detail
