// Sums up checked values in 64 bits, so that two loads of one catalog can be compared.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "erasure/arguments.hpp"

namespace bootstrap::detail {

class Digest {
 public:
  void add(std::uint64_t word) {
    state_ = (state_ ^ word) * 0x9E3779B97F4A7C15U;
    state_ = (state_ ^ (state_ >> 32U)) * 0xD6E8FEB86659FD93U;
    state_ ^= state_ >> 32U;
  }

  void add(std::string_view text);
  template <class T>
  void add_address(T* address) {
    add(reinterpret_cast<std::uintptr_t>(address));
  }

  // Never 0.
  [[nodiscard]] std::uint64_t value() const { return state_ | 1U; }

 private:
  std::uint64_t state_ = 0x243F6A8885A308D3U;
};

// Adds arguments by what they hold, wherever that lies.
class ArgumentDigester {
 public:
  // Those of its Storage.
  explicit ArgumentDigester(std::span<const Recipe> recipes) : recipes_(recipes) {}

  void add(const Argument& argument, Digest& digest) {
    if (argument.tag == Argument::Tag::scalar && argument.size == 0) return digest.add(argument.bits);
    add_other(argument, digest);
  }

  // Noted as they are met: the slots, which mean nothing outside their load, and whether a value is made by a recipe.
  std::vector<std::uint32_t> slots;
  bool has_recipes = false;

 private:
  void add_other(const Argument& argument, Digest& digest);
  void add_recipe(const Recipe& recipe, Digest& digest);

  std::span<const Recipe> recipes_;
};

}  // namespace bootstrap::detail
