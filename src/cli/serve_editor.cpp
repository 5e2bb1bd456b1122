#include "cli/commands.hpp"
#include "cli/inputs.hpp"
#include "lsp/server.hpp"
#include "support/access.hpp"

namespace bootstrap::detail::cli {

int serve_editor(const Registry& registry, const Request& request) {
  lsp::Channel channel;  // first, as a plugin may print while it loads
  const Context base = base_of(registry, request);
  return lsp::serve(channel, *Access::vocabulary(base)) ? success : failure;
}

}  // namespace bootstrap::detail::cli
