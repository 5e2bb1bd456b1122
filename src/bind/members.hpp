#pragma once

#include "bind/name_cache.hpp"

namespace bootstrap::detail {

// Finds what a name stands for in a class.
class MemberFinder {
 public:
  explicit MemberFinder(const SharedSymbols& symbols) : symbols_(symbols) {}

  const MemberGroup* find(const Class& type, Symbol name) {
    return cache_.get(&type, name, [&] { return type.members().find(symbols_[name]); });
  }

 private:
  const SharedSymbols& symbols_;
  NameCache<const MemberGroup*> cache_;
};

}  // namespace bootstrap::detail
