#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "catalog/class.hpp"
#include "support/symbols.hpp"

namespace bootstrap::detail {

// Remembers what a name stands for in a class, so that it is folded and looked up once, not at every use.
template <class Value>
class NameCache {
 public:
  template <class Find>
  const Value& get(const Class* owner, Symbol name, Find find) {
    const Entry& entry = place_of(owner, name);
    return entry.name != no_symbol ? entry.value : add(owner, name, find);
  }

 private:
  struct Entry {
    const Class* owner = nullptr;
    Symbol name = no_symbol;
    Value value{};
  };

  Entry& place_of(const Class* owner, Symbol name) {
    const std::size_t mask = entries_.size() - 1;
    const std::uint64_t hash = (std::bit_cast<std::uintptr_t>(owner) + name) * 0x9E3779B97F4A7C15U;
    for (std::size_t at = (hash >> 32U) & mask;; at = (at + 1) & mask) {
      Entry& entry = entries_[at];
      if ((entry.name == name && entry.owner == owner) || entry.name == no_symbol) return entry;
    }
  }

  template <class Find>
  [[gnu::noinline]] const Value& add(const Class* owner, Symbol name, Find find) {
    if (++size_ * 2 > entries_.size()) grow();
    return (place_of(owner, name) = {owner, name, find()}).value;
  }

  void grow() {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(entries_.size() * 4))) {
      if (entry.name != no_symbol) place_of(entry.owner, entry.name) = entry;
    }
  }

  std::vector<Entry> entries_ = std::vector<Entry>(32);
  std::size_t size_ = 0;
};

}  // namespace bootstrap::detail
