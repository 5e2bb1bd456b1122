#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace bootstrap::detail::lsp {

// Nothing unless the URI names a file of this machine.
std::optional<std::string> path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

// With `%XX` for each byte that is neither unreserved nor one of `kept`.
std::string percent_encoded(std::string_view text, std::string_view kept);

}  // namespace bootstrap::detail::lsp
