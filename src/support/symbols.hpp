#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "platform/compiler.hpp"
#include "support/bytes.hpp"
#include "support/narrow.hpp"

namespace bootstrap::detail {

// An interned name: its index in a Symbols table.
using Symbol = std::uint32_t;

// Every table starts with it, the empty name.
inline constexpr Symbol no_symbol = 0;

// Numbers names densely, so that later stages can keep arrays in place of maps. It does not own their text.
class Symbols {
 public:
  Symbols() : names_(1), buckets_(16) {}

  Symbol intern(std::string_view name) {
    if (name.empty()) return no_symbol;
    const std::uint32_t hash = hash_of(name);
    Bucket& bucket = buckets_[position(name, hash)];
    return bucket.symbol != no_symbol ? bucket.symbol : add(bucket, name, hash);
  }

  [[nodiscard]] Symbol find(std::string_view name) const {
    return name.empty() ? no_symbol : buckets_[position(name, hash_of(name))].symbol;
  }

  // For a name that is not empty, and will soon be interned. GCC drops a call to it that is not inlined early.
  [[gnu::always_inline]] void prefetch(std::string_view name) const {
    platform::prefetch(&buckets_[hash_of(name) & (buckets_.size() - 1)]);
  }

  [[nodiscard]] std::string_view operator[](Symbol symbol) const { return names_[symbol]; }
  [[nodiscard]] std::size_t size() const { return names_.size(); }
  void reserve(std::size_t count);

 private:
  struct Bucket {
    std::uint32_t hash = 0;
    Symbol symbol = no_symbol;
  };

  // Up to eight bytes as one number, which together with their count tells them apart.
  static std::uint64_t pack(const char* text, std::size_t size) {
    if (size >= 4) {
      return load_word<std::uint32_t>(text) | std::uint64_t{load_word<std::uint32_t>(text + size - 4)} << 32U;
    }
    return std::uint64_t{byte_of(text[0])} | std::uint64_t{byte_of(text[size / 2])} << 8U |
           std::uint64_t{byte_of(text[size - 1])} << 16U;
  }

  static std::uint32_t hash_of(std::string_view name) {
    const auto mix = [](std::uint64_t value) {
      value *= 0x9E3779B97F4A7C15U;
      return value ^ (value >> 32U);
    };
    std::uint64_t hash = name.size();
    for (; name.size() > 8; name.remove_prefix(8)) hash = mix(hash ^ load_word(name.data()));
    return narrow(mix(mix(hash + pack(name.data(), name.size()))));
  }

  static bool equal(std::string_view left, std::string_view right) {
    if (left.size() != right.size()) return false;
    return left.size() <= 8 ? pack(left.data(), left.size()) == pack(right.data(), right.size()) : left == right;
  }

  [[nodiscard]] std::size_t position(std::string_view name, std::uint32_t hash) const {
    const std::size_t mask = buckets_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
      const Bucket& bucket = buckets_[at];
      if (bucket.symbol == no_symbol || (bucket.hash == hash && equal(names_[bucket.symbol], name))) return at;
    }
  }

  Symbol add(Bucket& bucket, std::string_view name, std::uint32_t hash);
  void rehash(std::size_t bucket_count);

  std::vector<std::string_view> names_;
  std::vector<Bucket> buckets_;  // a power of two, at most half full
};

// Symbols that are another's until a name is added. Most loads add none to those of their file.
class SharedSymbols {
 public:
  SharedSymbols() : own_(std::make_shared<Symbols>()), symbols_(own_) {}

  void share(std::shared_ptr<const Symbols> symbols) {
    symbols_ = std::move(symbols);
    own_.reset();
  }

  Symbol intern(std::string_view name) {
    if (!own_) symbols_ = own_ = std::make_shared<Symbols>(*symbols_);
    return own_->intern(name);
  }

  [[nodiscard]] Symbol find(std::string_view name) const { return symbols_->find(name); }
  [[nodiscard]] std::string_view operator[](Symbol symbol) const { return (*symbols_)[symbol]; }
  [[nodiscard]] std::size_t size() const { return symbols_->size(); }

 private:
  std::shared_ptr<Symbols> own_;
  std::shared_ptr<const Symbols> symbols_;
};

}  // namespace bootstrap::detail
