#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "lsp/lines.hpp"

namespace bootstrap::detail::lsp {

// A buffer of the editor.
struct Document {
  std::string uri;       // as the client spells it
  std::string path;      // made up, for a buffer that is no file
  std::string location;  // the same for every way to spell that path
  std::string text;      // as the client has it, with its line ends and byte-order mark
  std::optional<std::int64_t> version{};
  std::uint64_t revision = 0;  // no two states of any documents have the same
};

std::string location_of(const std::string& path);

class Documents {
 public:
  // A buffer that is no file imports from this folder.
  void set_folder(std::string folder) { folder_ = std::move(folder); }

  Document& open(const std::string& uri, std::string text);
  // Without a range, the whole text is replaced.
  void edit(Document& document, std::optional<Range> range, std::string_view text);
  void close(const std::string& uri) { by_uri_.erase(uri); }

  [[nodiscard]] Document* find(const std::string& uri);
  // Of several buffers for one file, the one that changed last.
  [[nodiscard]] const Document* find_file(const std::string& path) const;
  [[nodiscard]] const std::map<std::string, Document>& all() const { return by_uri_; }

 private:
  std::map<std::string, Document> by_uri_;
  std::string folder_ = location_of(".");
  std::uint64_t revisions_ = 0;
};

}  // namespace bootstrap::detail::lsp
