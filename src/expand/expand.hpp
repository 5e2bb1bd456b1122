// expand: command lists and options in, definitions out, one at a time and each after those that it refers to.
//
// It knows files, imports, blocks, names, overrides, the environment and computed values, and nothing of C++ types. It
// also leaves the load's NameTable, and the text that the definitions point to in its Storage.
#pragma once

#include <bootstrap/options.hpp>
#include <vector>

#include "expand/objects.hpp"
#include "expand/stray_settings.hpp"

namespace bootstrap::detail {

class Expander {
 public:
  struct Input {
    std::span<const CommandList* const> files;  // as if they were imported in this order
    const Overrides& overrides;
    const OuterScope* outer;  // may be null
    const Formats& formats;
    Evaluator& evaluator;
    Editor* editor;                          // may be null
    ImportReader* reader;                    // may be null
    const std::vector<Operand>& bound_lets;  // what `bind` has made of each `let` so far, for a loop over objects
    std::function<NodeId(std::uint32_t slot)> node_of_slot;  // for an object in those; no_node for a member
  };

  Expander(const Input& input, NameTable& names, Storage& storage, Report& report);

  // Null at the end. It is valid until the next call, which is also when its name starts to count.
  Definition* next();
  // Of the files that have been opened since the last call.
  FileSizes take_sizes() { return std::exchange(sizes_, {}); }
  [[nodiscard]] bool has_sizes() const { return sizes_.commands > 0; }
  // Reports the options that matched nothing. The result points into the files, which last as long as this.
  std::vector<UnusedObject> finish(std::span<const StraySetting> strays);

  void advise_on_class(Fault& fault, std::string_view name) const { defines_.advise(fault, name, files_); }

  [[nodiscard]] const VisibleNames& names() const { return visible_; }
  // False if a fault has hidden a part that may define more.
  [[nodiscard]] bool names_are_complete() const { return files_.are_whole(); }
  [[nodiscard]] const Secrets& secret_names() const { return files_.secret_names(); }

 private:
  OpenFile* current_file();
  Definition* statement(OpenFile& file);
  Definition* let(const OpenFile& file, const Command& command);
  void define(OpenFile& file, const Command& command);
  Definition* end_block(OpenFile& file);
  void import();
  Definition* script(const OpenFile& file);
  Definition* script_global(const OpenFile& file);

  const Overrides& options_;
  NameTable& names_;
  Storage& storage_;
  Report& report_;
  VisibleNames visible_;
  OverrideIndex overrides_;
  FileStack files_;
  UnknownNames unknown_;
  Frames frames_;
  Computer computer_;
  ValueExpander values_;

  Drafts drafts_;
  Defines defines_;
  Control control_;
  ObjectExpander objects_;
  Editor* editor_;

  FileSizes sizes_;
  std::optional<Operand> import_;      // what the latest definition imports
  std::vector<ScriptGlobal> globals_;  // of the latest script, that are not yet defined; the next one last
};

}  // namespace bootstrap::detail
