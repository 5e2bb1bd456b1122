#pragma once

#include "bind/name_cache.hpp"

namespace bootstrap::detail {

// Finds what a name stands for in a class.
class MemberFinder {
 public:
  // With its parameter at hand, which is three pointers away otherwise.
  struct Setter {
    const Action* action = nullptr;
    Parameter parameter{};
  };

  explicit MemberFinder(const SharedSymbols& symbols) : symbols_(symbols) {}

  const MemberGroup* find(const Class& type, Symbol name) { return member(type, name).group; }
  // Without an action if there is a choice, or if its step needs more than the argument.
  const Setter& plain_setter(const Class& type, Symbol name) { return member(type, name).setter; }

 private:
  struct Member {
    const MemberGroup* group = nullptr;
    Setter setter{};
  };

  const Member& member(const Class& type, Symbol name) {
    return cache_.get(&type, name, [&] {
      const MemberGroup* group = type.members().find(symbols_[name]);
      const Action* only = group != nullptr ? group->only_setter : nullptr;
      return Member{group, only != nullptr && only->is_plain ? Setter{only, only->function->parameters[0]} : Setter()};
    });
  }

  const SharedSymbols& symbols_;
  NameCache<Member> cache_;
};

}  // namespace bootstrap::detail
