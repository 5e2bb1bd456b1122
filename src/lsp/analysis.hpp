#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "api/check.hpp"
#include "lsp/documents.hpp"
#include "lsp/tree.hpp"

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

  struct Define {
    Place name;
    NodeId node;  // the first after it
  };

  Analysis(const Document& root, const Documents& documents, const Vocabulary& vocabulary);

  // Whether no file has changed since, in the editor or on disk.
  [[nodiscard]] bool is_fresh(const Document& root) const;

  [[nodiscard]] const Vocabulary& vocabulary() const { return vocabulary_; }
  [[nodiscard]] const Schedule& schedule() const { return *checked_.schedule; }
  [[nodiscard]] const Report& report() const { return checked_.report; }
  [[nodiscard]] const std::vector<Import>& imports() const { return imports_; }

  [[nodiscard]] const std::vector<Define>& defines() const { return defines_; }
  // By where each statement of the source is written: the first node that it has, or comes before.
  [[nodiscard]] const std::map<std::uint32_t, NodeId>& nodes_in(const Source& source) const { return nodes_[&source]; }
  // Of a .boot file.
  [[nodiscard]] const Tree& tree_of(const Source& source) const {
    return trees_.try_emplace(&source, source).first->second;
  }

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
  void note_node(Place place, std::uint32_t node) override { nodes_[place.source].emplace(place.span.begin, node); }
  void note_define(const CommandList& list, const Command& define, std::uint32_t node) override {
    defines_.push_back({list.place_of(define.span), node});
  }

  File& add_file(const std::string& path, const Document* document);

  const Documents& documents_;
  const Vocabulary& vocabulary_;
  std::deque<File> files_;
  std::map<std::string, File*> by_name_;  // as a report would call it if no part of its path were secret
  std::map<const Source*, const File*> by_source_;
  std::vector<Import> imports_;
  std::vector<Define> defines_;
  mutable std::map<const Source*, std::map<std::uint32_t, NodeId>> nodes_;
  Checked checked_;
  mutable std::map<const Source*, Tree> trees_;
  mutable std::map<const Source*, Lines> lines_;
};

}  // namespace bootstrap::detail::lsp
