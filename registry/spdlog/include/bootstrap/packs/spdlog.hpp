#pragma once

namespace bootstrap {

class Registry;

namespace packs {

/// Registers spdlog's logger, its thread-safe console and file sinks, and its levels. Link with `bootstrap::spdlog`.
/// The objects are spdlog's own: get them as `spdlog::logger` or `spdlog::sinks::sink`.
void add_spdlog(Registry& registry);

}  // namespace packs
}  // namespace bootstrap
