// The requests about a document.
#pragma once

#include <string>

#include "lsp/protocol.hpp"
#include "lsp/workspace.hpp"

namespace bootstrap::detail::lsp {

Json request_capabilities(const Abilities& abilities);

// The workspace has been refreshed. Throws a Refusal for an unknown method.
Json answer(const std::string& method, const Json& params, Workspace& workspace, const Abilities& abilities);

// The `workspace/applyEdit` that carries out a quick fix, for a client that takes only commands.
Json edit_of_command(const Json& params);

}  // namespace bootstrap::detail::lsp
