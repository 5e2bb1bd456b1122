#pragma once

#include <utility>

namespace bootstrap::detail {

// Templates, so that this header needs none of the classes.
struct Access {
  template <class Public, class... Parts>
  static Public make(Parts&&... parts) {
    return Public(std::forward<Parts>(parts)...);
  }

  static const auto& commands(const auto& program) { return program.commands_; }
  static auto& declarations(auto& registry) { return registry.declarations_; }
  static auto& overrides(auto& options) { return options.overrides_; }
  static const auto& vocabulary(const auto& context) { return context.vocabulary_; }
  static const auto& load(const auto& context) { return context.load_; }
};

}  // namespace bootstrap::detail
