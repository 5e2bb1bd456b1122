#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "api/check.hpp"
#include "lsp/documents.hpp"

namespace bootstrap::detail::lsp {

// One check of a document and all that it imports, with open buffers in place of their files.
class Analysis final : private Editor {
 public:
  struct File {
    std::string path;
    std::string uri;
    std::string stamp;  // changes with its text
    bool is_open = false;
    std::uint32_t marks = 0;  // the byte-order marks in its buffer
    Place import{};
    std::shared_ptr<const CommandList> list{};  // null for a script or Spring file that one of its kind imports
    std::uint32_t end_definition = 0;
  };

  struct Import {
    Place place;
    std::string path;
  };

  Analysis(const Document& root, const Documents& documents, const Vocabulary& vocabulary);

  // Whether no file has changed since, in the editor or on disk.
  [[nodiscard]] bool is_fresh(const Document& root) const;

  [[nodiscard]] const Vocabulary& vocabulary() const { return vocabulary_; }
  [[nodiscard]] const Schedule& schedule() const { return *checked_.schedule; }
  [[nodiscard]] const Report& report() const { return checked_.report; }
  [[nodiscard]] const std::vector<Import>& imports() const { return imports_; }

  [[nodiscard]] const File& root() const { return files_.front(); }
  [[nodiscard]] const File* find_file(const Document& document) const;
  [[nodiscard]] const File* find_file(const Source& source) const;
  // Null also if its path came from the environment, and so may not be shown.
  [[nodiscard]] const File* find_shown_file(const Source& source) const;
  [[nodiscard]] bool has_file_at(const std::string& path) const;
  [[nodiscard]] std::string uri_of(const std::string& path) const;
  [[nodiscard]] const Lines& lines_of(const Source& source) const;

 private:
  FileContent read(const std::string& path, Place import) override;
  [[nodiscard]] std::string locate(const std::string& path) const override { return location_of(path); }
  void note_import(const std::string& path, Place place) override { imports_.push_back({place, path}); }
  void note_expanded(std::shared_ptr<const CommandList> list, std::uint32_t end_definition) override;

  File& add_file(const std::string& path, const Document* document);

  const Documents& documents_;
  const Vocabulary& vocabulary_;
  std::deque<File> files_;
  std::map<std::string, File*> by_name_;  // as a report would call it if no part of its path were secret
  std::map<const Source*, const File*> by_source_;
  std::vector<Import> imports_;
  Checked checked_;
  mutable std::map<const Source*, Lines> lines_;
};

}  // namespace bootstrap::detail::lsp
