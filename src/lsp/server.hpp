#pragma once

#include "catalog/vocabulary.hpp"
#include "lsp/channel.hpp"

namespace bootstrap::detail::lsp {

// Answers until the client leaves. True if it asked for a shutdown first.
bool serve(Channel& channel, const Vocabulary& vocabulary);

}  // namespace bootstrap::detail::lsp
