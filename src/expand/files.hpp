#pragma once

#include <unordered_map>
#include <unordered_set>

#include "expand/languages.hpp"
#include "expand/names.hpp"
#include "expand/override_index.hpp"
#include "program/profiles.hpp"
#include "source/import_chain.hpp"
#include "values/storage.hpp"

namespace bootstrap::detail {

// A file whose commands are being expanded.
struct OpenFile {
  [[nodiscard]] Symbol global(Symbol symbol) const { return symbols.empty() ? symbol : symbols[symbol]; }
  [[nodiscard]] bool is_finished() const { return command == list->commands.data() + list->commands.size(); }

  // To the first statement in the block, or to the command that closes it.
  void enter(const Block& block) {
    command = &list->commands[block.begin + 1];
    next_object = block.first_object;
    is_entered[static_cast<std::size_t>(&block - list->blocks.data())] = true;
  }

  void skip(const Block& block) {
    command = &list->commands[block.end];
    next_object = block.end_object;
  }

  const CommandList* list;
  std::shared_ptr<const CommandList> owner;  // unless the caller has it
  std::string_view secret_of;                // the environment variable that its path came from
  const Command* command;                    // the next
  std::vector<Symbol> symbols{};             // the load's for each of the file's; empty where they are the same
  std::vector<NodeId> objects{};             // the latest node of each
  std::uint32_t next_object = 0;
  std::vector<bool> is_entered{};  // by block
  bool autowires = false;
  bool is_fresh = true;  // it has yet to be looked at, or is a script with more to give
};

// Reads each file of a load once, and keeps those that are open, each imported by the one before.
class FileStack final : private LoadNotes {
 public:
  struct Load {
    const Formats& formats;
    const Overrides& options;
    OverrideIndex& overrides;
    NameTable& names;
    Storage& storage;
    Report& report;
    Editor* editor;        // may be null
    ImportReader* reader;  // may be null
  };

  FileStack(std::span<const CommandList* const> roots, const Load& load) : roots_(roots), load_(load) {}

  // The innermost file that has more to give, or null at the end. `next_node` is where those that end do so.
  OpenFile* current(NodeId next_node) {
    return top_ != nullptr && (!top_->is_finished() || top_->is_fresh) ? top_ : advance(next_node);
  }

  [[nodiscard]] std::size_t depth() const { return open_.size(); }
  // Those with blocks or objects that are left out. They last as long as this, since a define may be used later.
  [[nodiscard]] std::span<const std::shared_ptr<OpenFile>> kept() const { return kept_; }
  // Opens the file that the value names, unless that has been read before.
  void import(const Operand& target);
  // The same for one of the load's own files, which then comes before its turn.
  void import_given(std::string_view path);
  // The rest of the files is not read.
  void abandon();
  void report_unknown_profiles() const { profiles_.report_unknown(load_.options.profiles, load_.report); }

  // False once a fault has hidden a part that may define more.
  [[nodiscard]] bool are_whole() const { return are_whole_; }
  void mark_partial() { are_whole_ = false; }
  // Whether a fault of syntax has passed over this word, which may have been meant as a name.
  [[nodiscard]] bool was_skipped(Symbol name) const { return skipped_words_.contains(name); }
  // What a file has under a name that has no object. Empty if none has.
  [[nodiscard]] std::string_view describe_undefined(Symbol name) const;
  // What the environment has put into names and paths.
  [[nodiscard]] const Secrets& secret_names() const { return secret_names_; }

 private:
  void note_file(const std::string& identity) override { imported_.insert(identity); }
  void note_profile(const std::string& name) override { profiles_.note_profile(name); }
  void note_setting(const std::string& key) override { load_.overrides.note_key(key); }
  void note_undefined(Symbol name, std::string_view what) override { undefined_names_[top_->global(name)] = what; }

  OpenFile* advance(NodeId next_node);
  void open_root(const CommandList& list, std::span<const CommandList* const> later);
  void open(const CommandList& list, std::shared_ptr<const CommandList> owner, std::string identity,
            std::string_view secret_of);
  bool may_import(const std::string& identity, const std::string& name, Place place);
  [[nodiscard]] std::string identify(const std::string& path) const;
  [[nodiscard]] ParseContext parse_context();

  std::span<const CommandList* const> roots_;
  std::size_t next_root_ = 0;
  Load load_;
  std::vector<std::shared_ptr<OpenFile>> open_;
  OpenFile* top_ = nullptr;
  std::vector<std::shared_ptr<OpenFile>> kept_;
  ImportChain chain_;
  std::unordered_set<std::string> imported_;
  KnownProfiles profiles_;
  bool are_whole_ = true;
  std::unordered_set<Symbol> skipped_words_;
  std::unordered_map<Symbol, std::string_view> undefined_names_;
  Secrets secret_names_;
};

}  // namespace bootstrap::detail
