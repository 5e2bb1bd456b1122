#include "lsp/uri.hpp"

#include <charconv>

#include "platform/paths.hpp"
#include "support/format.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::lsp {
namespace {

std::string percent_decoded(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned byte = 0;
    const char* const digits = text.data() + at + 1;
    const bool is_escape =
        text[at] == '%' && at + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    result += is_escape ? char_of(byte) : text[at];
    if (is_escape) at += 2;
  }
  return result;
}

}  // namespace

std::optional<std::string> path_of_uri(std::string_view uri) {
  constexpr std::string_view scheme = "file:";
  if (!equal_ignoring_case(uri.substr(0, scheme.size()), scheme)) return std::nullopt;
  uri.remove_prefix(scheme.size());
  if (uri.starts_with("//")) {
    const std::string_view host = uri.substr(2, uri.find('/', 2) - 2);
    if (!host.empty() && !equal_ignoring_case(host, "localhost")) return std::nullopt;
    uri.remove_prefix(2 + host.size());
  }
  std::string path = percent_decoded(uri);
  if (!path.starts_with('/') || path.find('\0') != std::string::npos) return std::nullopt;
  // file:///c%3A/app.boot
  if (platform::has_drive_letters && path.size() > 2 && path[2] == ':') path.erase(0, 1);
  return path;
}

std::string uri_of_path(std::string_view path) {
  return (path.starts_with('/') ? "file://" : "file:///") +
         percent_encoded(path, platform::has_drive_letters ? "/:" : "/");
}

std::string percent_encoded(std::string_view text, std::string_view kept) {
  std::string result;
  for (const char& c : text) {
    const std::string_view byte(&c, 1);
    const bool is_kept = is_letter(c) || is_digit(c) || contains("-._~", byte) || contains(kept, byte);
    result += is_kept ? std::string(byte) : fmt::format("%{:02X}", byte_of(c));
  }
  return result;
}

}  // namespace bootstrap::detail::lsp
