#include "plan/scope.hpp"

namespace bootstrap::detail {
namespace {

// Every 16th load sums up 16, every 256th 256, and so on. A look-up then visits a logarithmic number of them.
constexpr std::size_t radix = 16;

}  // namespace

std::optional<FoundName> Scope::find(std::string_view name) const {
  for (const Scope* scope = this; scope != nullptr;) {
    const NameTable& names = scope->load_.schedule->names;
    if (const Binding binding = names.find(name); binding.kind != Binding::Kind::none)
      return FoundName{&names, binding, &scope->load_};
    if (scope->depth_ % radix != 0) {
      scope = scope->parent_;
      continue;
    }
    const Summary& summary = scope->summary_.get([scope](Summary& fresh) { scope->summarize(fresh); });
    if (const auto found = summary.names.find(name); found != summary.names.end()) return found->second;
    scope = summary.before;
  }
  return std::nullopt;
}

void Scope::summarize(Summary& summary) const {
  std::size_t count = radix;
  while (depth_ % (count * radix) == 0) count *= radix;
  for (summary.before = parent_; --count > 0; summary.before = summary.before->parent_) {
    const NameTable& names = summary.before->load_.schedule->names;
    for (Symbol symbol = 0; symbol < names.bindings.size(); ++symbol) {
      const Binding binding = names.bindings[symbol];
      if (binding.kind == Binding::Kind::none) continue;
      summary.names.try_emplace(names.symbols[symbol], FoundName{&names, binding, &summary.before->load_});
    }
  }
}

std::vector<const NameTable*> Scope::tables() const {
  std::vector<const NameTable*> all;
  for (const Schedule* schedule : schedules()) all.push_back(&schedule->names);
  return all;
}

std::vector<const Schedule*> Scope::schedules() const {
  std::vector<const Schedule*> all;
  for (const Scope* scope = this; scope != nullptr; scope = scope->parent_) all.push_back(scope->load_.schedule);
  return all;
}

}  // namespace bootstrap::detail
