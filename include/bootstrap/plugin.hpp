#pragma once

#include <bootstrap/detail/version.hpp>
#include <bootstrap/registry.hpp>

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a parameter's name

/// Starts the function that `Registry::load_plugin` calls. Use it once in a shared library, outside any namespace:
///
///     BOOTSTRAP_PLUGIN(registry) { registry.add<Gzip>().base<Codec>(); }
#define BOOTSTRAP_PLUGIN(registry)                                                           \
  extern "C" BOOTSTRAP_DETAIL_EXPORT const char* bootstrap_plugin_build();                   \
  extern "C" BOOTSTRAP_DETAIL_EXPORT void bootstrap_plugin_register(::bootstrap::Registry&); \
  const char* bootstrap_plugin_build() { return BOOTSTRAP_DETAIL_BUILD; }                    \
  void bootstrap_plugin_register([[maybe_unused]] ::bootstrap::Registry& registry)

// NOLINTEND(bugprone-macro-parentheses)
