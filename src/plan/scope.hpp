#pragma once

#include <unordered_map>

#include "plan/schedule.hpp"
#include "support/lazy.hpp"

namespace bootstrap::detail {

// The names of a load that has been built, and of those before it.
class Scope final : public OuterScope {
 public:
  // `parent` may be null.
  Scope(BuiltLoad load, const Scope* parent)
      : load_(load), parent_(parent), depth_(parent != nullptr ? parent->depth_ + 1 : 1) {}

  [[nodiscard]] std::optional<FoundName> find(std::string_view name) const override;
  [[nodiscard]] std::vector<const NameTable*> tables() const override;
  // Newest first.
  [[nodiscard]] std::vector<const Schedule*> schedules() const;

  [[nodiscard]] const BuiltLoad& load() const { return load_; }
  [[nodiscard]] const Scope* parent() const { return parent_; }

 private:
  // The names of many loads before this one, so that a look-up in a long chain stays quick.
  struct Summary {
    std::unordered_map<std::string_view, FoundName> names;
    const Scope* before = nullptr;
  };

  void summarize(Summary& summary) const;

  BuiltLoad load_;
  const Scope* parent_;
  std::size_t depth_;
  Lazy<Summary> summary_;
};

}  // namespace bootstrap::detail
