#pragma once

#include <bit>
#include <cstdint>
#include <deque>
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
    const Entry* const entry = bucket_of(owner, name);
    return entry != nullptr ? entry->value : add(owner, name, find);
  }

 private:
  struct Entry {
    const Class* owner;
    Symbol name;
    Value value;
  };

  const Entry*& bucket_of(const Class* owner, Symbol name) {
    const std::uint64_t hash = (std::bit_cast<std::uintptr_t>(owner) + name) * 0x9E3779B97F4A7C15U;
    for (std::size_t at = static_cast<std::size_t>(hash >> 32U) & mask_;; at = (at + 1) & mask_) {
      const Entry*& entry = buckets_[at];
      if (entry == nullptr || (entry->name == name && entry->owner == owner)) return entry;
    }
  }

  template <class Find>
  [[gnu::noinline]] const Value& add(const Class* owner, Symbol name, Find find) {
    const Entry& added = entries_.emplace_back(Entry{owner, name, find()});
    bucket_of(owner, name) = &added;
    if (entries_.size() * 4 > buckets_.size()) {
      buckets_.assign(buckets_.size() * 4, nullptr);
      mask_ = buckets_.size() - 1;
      for (const Entry& entry : entries_) bucket_of(entry.owner, entry.name) = &entry;
    }
    return added.value;
  }

  std::deque<Entry> entries_;
  std::vector<const Entry*> buckets_ = std::vector<const Entry*>(128);  // at most a quarter full
  std::size_t mask_ = buckets_.size() - 1;
};

}  // namespace bootstrap::detail
