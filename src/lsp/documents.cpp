#include "lsp/documents.hpp"

#include <algorithm>

#include "lsp/uri.hpp"
#include "platform/paths.hpp"
#include "source/paths.hpp"

namespace bootstrap::detail::lsp {

std::string location_of(const std::string& path) {
  std::error_code error;
  const std::filesystem::path resolved = std::filesystem::weakly_canonical(platform::to_path(path), error);
  return error ? normal_path(path) : platform::to_text(resolved);
}

Document& Documents::open(const std::string& uri, std::string text) {
  std::string path = path_of_uri(uri).value_or(
      platform::to_text(platform::to_path(folder_) / percent_encoded(uri, platform::has_drive_letters ? "" : ":")));
  std::string location = location_of(path);
  return by_uri_[uri] = {uri, std::move(path), std::move(location), std::move(text), {}, ++revisions_};
}

void Documents::edit(Document& document, std::optional<Range> range, std::string_view text) {
  document.revision = ++revisions_;
  if (!range) {
    document.text = text;
    return;
  }
  const Lines lines(document.text);
  const auto [begin, end] = std::minmax({lines.offset_of(range->start), lines.offset_of(range->end)});
  document.text.replace(begin, end - begin, text);
}

Document* Documents::find(const std::string& uri) {
  const auto found = by_uri_.find(uri);
  if (found != by_uri_.end()) return &found->second;
  // The protocol warns that a client may not always encode a URI alike.
  const std::optional<std::string> path = path_of_uri(uri);
  for (auto& [spelling, document] : by_uri_) {
    if (document.path == path) return &document;
  }
  return nullptr;
}

const Document* Documents::find_file(const std::string& path) const {
  const std::string location = location_of(path);
  const Document* latest = nullptr;
  for (const auto& [uri, document] : by_uri_) {
    if (document.location == location && (latest == nullptr || document.revision > latest->revision))
      latest = &document;
  }
  return latest;
}

}  // namespace bootstrap::detail::lsp
