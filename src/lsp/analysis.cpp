#include "lsp/analysis.hpp"

#include <algorithm>
#include <array>

#include "formats/parse.hpp"
#include "lsp/uri.hpp"
#include "platform/files.hpp"
#include "source/paths.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::lsp {
namespace {

using FileKind = platform::FileStatus::Kind;

bool is_file_of(FileKind kind, const std::string& path) {
  const std::optional<platform::FileStatus> status = platform::status_of(path);
  return status && status->kind == kind;
}

std::string stamp_of(const std::string& path, const Document* document) {
  if (document != nullptr) return fmt::format("buffer {}", document->revision);
  const std::optional<platform::FileStatus> status = platform::status_of(path);
  return status ? fmt::format("{} {} {} {}", status->identity[1], status->size, status->change[0], status->change[1])
                : "";
}

// A buffer is Unicode already, and the mark overrules the encoding that an XML file declares.
std::string bytes_of(const Document& document) {
  return document.text.starts_with("<?xml") ? "\xEF\xBB\xBF" + document.text : document.text;
}

}  // namespace

Analysis::Analysis(const Document& root, const Documents& documents, const Vocabulary& vocabulary)
    : documents_(documents), vocabulary_(vocabulary) {
  File& file = add_file(root.path, &root);
  file.list = parse_bytes(bytes_of(root), root.path, normal_path(root.path));
  checked_ = check({std::array{file.list.get()}, vocabulary, Overrides(), Purpose::check, nullptr, this});
  file.end_definition = schedule().graph.size();
}

Analysis::File& Analysis::add_file(const std::string& path, const Document* document) {
  const bool is_open = document != nullptr;
  File& file = files_.emplace_back(File{path, is_open ? document->uri : uri_of(path), stamp_of(path, document), is_open,
                                        is_open ? count_byte_order_marks(document->text) : 0});
  by_name_.emplace(normal_path(path), &file);
  return file;
}

FileContent Analysis::read(const std::string& path, Place import) {
  const Document* document = documents_.find_file(path);
  const auto known = by_name_.find(normal_path(path));
  File& file = known != by_name_.end() ? *known->second : add_file(path, document);
  if (file.import.source == nullptr && &file != &root()) file.import = import.located();
  if (document != nullptr) return {bytes_of(*document), {}};
  // Reading one could wait for ever, or take the client's messages.
  if (is_file_of(FileKind::special, path)) return {{}, "an editor does not read a pipe or a device"};
  return read_file(path);
}

void Analysis::note_expanded(std::shared_ptr<const CommandList> list, std::uint32_t end_definition) {
  File& file = *by_name_.at(normal_path(list->path));
  by_source_[list->source.get()] = &file;
  if (&file == &root()) return;
  file.list = std::move(list);
  file.end_definition = end_definition;
}

bool Analysis::is_fresh(const Document& root) const {
  return files_.front().stamp == stamp_of(root.path, &root) &&
         std::all_of(files_.begin() + 1, files_.end(), [this](const File& file) {
           return file.stamp == stamp_of(file.path, documents_.find_file(file.path));
         });
}

const Analysis::File* Analysis::find_file(const Document& document) const {
  const auto found =
      std::find_if(files_.begin(), files_.end(), [&](const File& file) { return file.uri == document.uri; });
  return found != files_.end() ? &*found : nullptr;
}

const Analysis::File* Analysis::find_file(const Source& source) const {
  if (const auto found = by_source_.find(&source); found != by_source_.end()) return found->second;
  const auto found = by_name_.find(source.name());
  return found != by_name_.end() ? found->second : nullptr;
}

const Analysis::File* Analysis::find_shown_file(const Source& source) const {
  const File* file = find_file(source);
  return file != nullptr && (file->is_open || by_name_.contains(source.name())) ? file : nullptr;
}

bool Analysis::has_file_at(const std::string& path) const {
  return documents_.find_file(path) != nullptr || is_file_of(FileKind::regular, path);
}

std::string Analysis::uri_of(const std::string& path) const {
  if (const Document* document = documents_.find_file(path)) return document->uri;
  // Dropping `link/..` may lead elsewhere. Other links stay, as the user knows the folder by that name.
  const std::string name = normal_path(path);
  const std::string location = location_of(path);
  return uri_of_path(name == path || location_of(name) == location ? name : location);
}

const Lines& Analysis::lines_of(const Source& source) const {
  if (const auto known = lines_.find(&source); known != lines_.end()) return known->second;
  const File* file = find_file(source);
  return lines_.try_emplace(&source, source.text(), file != nullptr ? file->marks : 0).first->second;
}

}  // namespace bootstrap::detail::lsp
